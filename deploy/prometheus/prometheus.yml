# For a Prometheus on the network of docker-compose.yml, where a service's name resolves to each of its containers.
# Checked with promtool, but not run on a Docker engine.
global:
  scrape_interval: 15s
rule_files: [alerts.yml]
scrape_configs:
  - job_name: latchkey-api
    dns_sd_configs: [{ names: [api], type: A, port: 9464 }]
  - job_name: latchkey-worker
    dns_sd_configs: [{ names: [worker], type: A, port: 9464 }]
