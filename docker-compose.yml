# Copy .env.example to .env and fill in its secrets, then:
#
#   docker compose up --build --detach --scale api=2 --scale worker=2
#   docker compose exec api latchkey apps create --name Acme --redirect-uri http://localhost:5173/callback
#
# The API is on http://localhost:3000, and the mail arrives at http://localhost:8025.
# This file has been validated, but not run on a Docker engine.

x-database: &database
  DATABASE_URL: postgresql://latchkey:${POSTGRES_PASSWORD:?see .env.example}@postgres:5432/latchkey

x-settings: &settings
  <<: *database
  DATABASE_POOL_SIZE: ${DATABASE_POOL_SIZE:-}
  REDIS_URL: redis://:${REDIS_PASSWORD:?see .env.example}@redis:6379
  MASTER_KEY: ${MASTER_KEY:?see .env.example}
  MASTER_KEY_PREVIOUS: ${MASTER_KEY_PREVIOUS:-}
  PUBLIC_URL: ${PUBLIC_URL:-http://localhost:3000}
  WEBHOOK_ALLOW_PRIVATE: ${WEBHOOK_ALLOW_PRIVATE:-}
  LOG_LEVEL: ${LOG_LEVEL:-}
  OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}
  OTEL_EXPORTER_OTLP_HEADERS: ${OTEL_EXPORTER_OTLP_HEADERS:-}
  OTEL_TRACES_SAMPLER: ${OTEL_TRACES_SAMPLER:-}
  OTEL_TRACES_SAMPLER_ARG: ${OTEL_TRACES_SAMPLER_ARG:-}
  OPS_PORT: '9464'

x-latchkey: &latchkey
  build: .
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

x-process: &process
  <<: *latchkey
  restart: unless-stopped
  # A process drains within 25 s of SIGTERM; Docker would kill it after 10.
  stop_grace_period: 30s
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_healthy }
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:9464/readyz').then((answer) => process.exit(answer.ok ? 0 : 1))"]
    interval: 10s
    timeout: 6s
    start_period: 30s

services:
  migrate:
    <<: *latchkey
    command: [migrate]
    environment: *database
    depends_on:
      postgres: { condition: service_healthy }

  api:
    <<: *process
    command: [api]
    environment:
      <<: *settings
      ADMIN_TOKEN: ${ADMIN_TOKEN:-}
      CONSOLE_ADMINS: ${CONSOLE_ADMINS:-}
      MAIL_FEEDBACK_SECRET: ${MAIL_FEEDBACK_SECRET:-}
      MAX_REQUESTS_IN_FLIGHT: ${MAX_REQUESTS_IN_FLIGHT:-}
      # Docker's own ranges: the gateway is there, and so is a proxy on the host, as the gateway sees it.
      TRUSTED_PROXIES: ${TRUSTED_PROXIES:-172.16.0.0/12,192.168.0.0/16}

  worker:
    <<: *process
    command: [worker]
    environment:
      <<: *settings
      MAIL_URL: ${MAIL_URL:-${SMTP_URL:-smtp://mailpit:1025?tls=off}}
      MAIL_FALLBACK_URL: ${MAIL_FALLBACK_URL:-}
      AWS_ACCESS_KEY_ID: ${AWS_ACCESS_KEY_ID:-}
      AWS_SECRET_ACCESS_KEY: ${AWS_SECRET_ACCESS_KEY:-}
      AWS_SESSION_TOKEN: ${AWS_SESSION_TOKEN:-}
      SMTP_OAUTH_TOKEN_URL: ${SMTP_OAUTH_TOKEN_URL:-}
      SMTP_OAUTH_CLIENT_ID: ${SMTP_OAUTH_CLIENT_ID:-}
      SMTP_OAUTH_CLIENT_SECRET: ${SMTP_OAUTH_CLIENT_SECRET:-}
      SMTP_OAUTH_SCOPE: ${SMTP_OAUTH_SCOPE:-}
      SMTP_OAUTH_REFRESH_TOKEN: ${SMTP_OAUTH_REFRESH_TOKEN:-}
      SMTP_POOL_SIZE: ${SMTP_POOL_SIZE:-}
      LINK_RETENTION_DAYS: ${LINK_RETENTION_DAYS:-}
      EVENT_RETENTION_DAYS: ${EVENT_RETENTION_DAYS:-}
      MAIL_FROM: ${MAIL_FROM:-Latchkey <latchkey@example.com>}

  # Only one container can hold a host port, so this one holds it for all the API's.
  gateway:
    image: caddy:2-alpine
    restart: unless-stopped
    ports: ['${API_LISTEN:-127.0.0.1:3000}:3000']
    volumes: ['./deploy/compose/Caddyfile:/etc/caddy/Caddyfile:ro']
    depends_on:
      api: { condition: service_healthy }

  postgres:
    image: postgres:18-alpine
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: latchkey
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?see .env.example}
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      # Over TCP, since the server that first sets up the database listens on its socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=latchkey]
      interval: 2s
      start_period: 60s

  # BullMQ needs noeviction. Nothing is saved to disk: workers enqueue lost jobs again from PostgreSQL.
  redis:
    image: redis:8-alpine
    restart: unless-stopped
    command:
      - redis-server
      - --maxmemory-policy
      - noeviction
      - --save
      - ''
      - --requirepass
      - ${REDIS_PASSWORD:?see .env.example}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?see .env.example}
    healthcheck:
      test: [CMD-SHELL, 'redis-cli ping | grep -q PONG']
      interval: 2s
      start_period: 10s

  # Whoever can open this inbox can sign in as anyone, so it stays on loopback.
  mailpit:
    image: axllent/mailpit:v1.27
    restart: unless-stopped
    ports: ['127.0.0.1:8025:8025']

volumes:
  postgres:
