import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { postRequest, wrongAnswer } from './http-connection.mjs';
import { USER_AGENT } from './people.mjs';
import { freePort, runCommand, startProcess, waitForPort } from './processes.mjs';
import { progress } from './report.mjs';

const PEER_DIR = fileURLToPath(new URL('peer', import.meta.url));
const readJson = (path) => JSON.parse(readFileSync(join(PEER_DIR, path), 'utf8'));

export const PEER_PACKAGES = readJson('package.json').dependencies;

/** `name` is peer-awaited or peer-unawaited: whether the answer to a send waits for the relay. */
export async function startPeer({ dir, postgres, mailbox }, name) {
  await install();
  const database = await postgres.createDatabase(name);
  const port = await freePort();
  const env = {
    DATABASE_URL: database.url,
    BETTER_AUTH_SECRET: randomBytes(32).toString('hex'),
    PORT: String(port),
    SMTP_PORT: String(mailbox.port),
    AWAIT_MAIL: String(name === 'peer-awaited'),
  };
  const { pid } = startProcess(name, [process.execPath, join(PEER_DIR, 'server.mjs')], { dir, env });
  await waitForPort(name, port);
  return { name, port, database, pids: { api: pid }, ...requests(port) };
}

async function install() {
  const isInstalled = ([name, version]) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(join(PEER_DIR, manifest)) && readJson(manifest).version === version;
  };
  if (Object.entries(PEER_PACKAGES).every(isInstalled)) return;
  progress('installing better-auth');
  const command = ['npm', 'ci', '--prefix', PEER_DIR, '--ignore-scripts', '--no-audit', '--no-fund'];
  await runCommand("The peer's npm ci", command, { cwd: PEER_DIR });
}

function requests(port) {
  const headers = (ip) => `Host: 127.0.0.1:${port}\r\nUser-Agent: ${USER_AGENT}\r\nX-Forwarded-For: ${ip}\r\n`;
  return {
    async send(connection, { email, ip }) {
      const answer = await connection.request(postRequest('/api/auth/sign-in/magic-link', headers(ip), { email }));
      if (answer.status !== 200 || answer.body !== '{"status":true}') throw wrongAnswer("the peer's send", answer);
    },

    // Without the link's callbackURL it answers the user as JSON, which can be checked, instead of a redirect.
    async verify(connection, { email, ip }, token) {
      const request = `GET /api/auth/magic-link/verify?token=${token} HTTP/1.1\r\n${headers(ip)}\r\n`;
      const answer = await connection.request(request);
      const data = answer.status === 200 ? JSON.parse(answer.body) : undefined;
      const right = data?.user?.email === email && data.token && answer.head.includes(`session_token=${data.token}`);
      if (!right) throw wrongAnswer("the peer's verify", answer);
    },
  };
}
