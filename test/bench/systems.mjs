import { fileURLToPath } from 'node:url';
import { startPeer } from './better-auth.mjs';
import { backendRequests, startLatchkey } from './latchkey.mjs';
import { warmUp } from './phases.mjs';
import { freePort, startProcess, waitForPort } from './processes.mjs';

const BARE_SERVER = fileURLToPath(new URL('bare/server.mjs', import.meta.url));

export const SYSTEMS = {
  latchkey: { title: 'Latchkey', start: startLatchkey },
  bare: { title: 'Bare', start: startBare },
  'peer-awaited': { title: 'better-auth, mail awaited', start: startPeer },
  'peer-unawaited': { title: 'better-auth, not awaited', start: startPeer },
};

/** Starts the systems with these names, and warms them up. */
export async function startSystems(bench, names) {
  const systems = [];
  for (const name of names) systems.push({ ...(await SYSTEMS[name].start(bench, name)), title: SYSTEMS[name].title });
  for (const system of systems) await warmUp(bench, system);
  return systems;
}

async function startBare({ dir, postgres, mailbox }, name) {
  const database = await postgres.createDatabase(name);
  const port = await freePort();
  const env = { DATABASE_URL: database.url, PORT: String(port), SMTP_PORT: String(mailbox.port) };
  const { pid } = startProcess(name, [process.execPath, BARE_SERVER], { dir, env });
  await waitForPort(name, port);
  return { name, port, database, pids: { api: pid }, ...backendRequests(name, port) };
}
