import { readFileSync } from 'node:fs';
import { readMetrics } from '../support/observe.js';
import { ROOT } from '../support/processes.js';
import { startStack } from '../support/stack.js';

const read = (path: string) => readFileSync(`${ROOT}deploy/${path}`, 'utf8');
const rules = read('prometheus/alerts.yml').replace(/^\s*#.*/gm, '');

test.each(['api', 'worker'])('the rules find the %s by the labels that the deployment files give it', (role) => {
  const [, pod] = /^ +labels: { app\.kubernetes\.io\/name: (\S+) }/m.exec(read(`kubernetes/${role}.yml`));
  const [, job] = new RegExp(`job_name: (\\S+)\\n.*names: \\[${role}\\]`).exec(read('prometheus/prometheus.yml'));
  expect(rules).toContain(`absent(up{app_kubernetes_io_name="${pod}"} == 1 or up{job="${job}"} == 1)`);
});

test('every metric and label that the rules select is one that a process exports', async () => {
  const stack = await startStack();
  const app = await stack.createApp();
  await stack.database.query('ALTER TABLE users RENAME TO mislaid');
  expect((await app.get('/v1/auth/users')).status).toBe(500);
  const series = (await Promise.all([stack.apis[0], stack.workers[0]].map(readMetrics))).flatMap(Object.keys);

  const selectors = [...rules.matchAll(/(latchkey_\w+)(?:{(\w+)=~?"([^"]*)"})?/g)];
  const unmatched = selectors.filter(([, name, label, value]) => {
    const pattern = new RegExp(label ? `^${name}{.*\\b${label}="(${value})"` : `^${name}({|$)`);
    return !series.some((each) => pattern.test(each));
  });
  expect([selectors.length > 0, unmatched.map(([selector]) => selector)]).toEqual([true, []]);
});
