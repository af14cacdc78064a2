import { execFile } from 'node:child_process';
import { createPrivateKey } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type Certificate, selfSignedCertificate, signedCertificate } from '../support/certificates.js';
import type { TestDatabase } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { LATCHKEY, latchkey, releasedLatchkey } from '../support/processes.js';
import { describeWith } from '../support/programs.js';
import { POSTGRES_15, serverFile, serverFolder, startPostgres15 } from '../support/servers.js';
import { startStack } from '../support/stack.js';

const run = promisify(execFile);
const IS_ENCRYPTED = 'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()';
const HBA = `local all all trust
hostssl all carded all cert
hostssl all guarded all trust
host all postgres all trust
`;

const CURES = /sslrootcert=FILE.*sslmode=no-verify.*DATABASE_URL/;
const NAME = /does not match.*sslmode=verify-ca/;
const NO_TLS = /does not support SSL.*sslmode=disable/;
const CARD = 'user=carded&sslcert=CERT';

/**
 * Where to, the URL's query, a variable, and what comes of it with psql, release 0.1.0 and this build. `name` is the
 * name in the server's certificate, which a private CA signed, and `address` is not. `bare` and `far` have no TLS, and
 * only `bare` is known by its name to be on loopback. `-` is not compared: psql 15 lacks that parameter, or pg crashes.
 */
const CASES: [string, string, string, string, string, string | RegExp][] = [
  ['name', '', '', 'tls', 'plain', 'plain'],
  ['name', 'user=guarded', '', 'tls', 'refused', /no encryption.*sslmode=require/],
  ['name', 'sslmode=disable', '', 'plain', 'plain', 'plain'],
  ['name', 'sslmode=disable&sslrootcert=/missing', '', 'plain', 'refused', 'plain'],
  ['name', 'sslmode=allow', '', 'plain', 'refused', CURES],
  ['name', 'sslmode=allow&sslrootcert=CA', '', 'plain', 'tls', 'tls'],
  ['bare', 'sslmode=allow', '', 'plain', 'refused', 'plain'],
  ['name', 'sslmode=prefer', '', 'tls', 'refused', CURES],
  ['name', 'sslmode=prefer&sslrootcert=CA', '', 'tls', 'tls', 'tls'],
  ['name', 'sslmode=prefer&sslrootcert=OTHER', '', 'plain', 'refused', CURES],
  ['bare', 'sslmode=prefer', '', 'plain', 'refused', 'plain'],
  ['far', 'sslmode=prefer', '', 'plain', 'refused', NO_TLS],
  ['name', 'sslmode=require', '', 'tls', 'refused', CURES],
  ['name', 'sslmode=require&sslrootcert=CA', '', 'tls', 'tls', 'tls'],
  ['name', 'sslmode=require&sslrootcert=OTHER', '', 'refused', 'refused', CURES],
  ['address', 'sslmode=require&sslrootcert=CA', '', 'tls', 'refused', NAME],
  ['name', 'sslmode=require&sslrootcert=/missing', '', 'tls', 'refused', /DATABASE_URL.*sslrootcert file.*ENOENT/],
  ['bare', 'sslmode=require', '', 'refused', 'refused', NO_TLS],
  ['socket', 'sslmode=verify-full', '', 'plain', 'refused', 'plain'],
  ['address', 'sslmode=verify-ca&sslrootcert=CA', '', 'tls', 'refused', 'tls'],
  ['name', 'sslmode=verify-ca&sslrootcert=OTHER', '', 'refused', 'refused', CURES],
  ['name', 'sslmode=verify-ca&sslrootcert=EMPTY', '', 'refused', 'refused', /sslrootcert file holds no certificate/],
  ['name', 'sslmode=verify-ca', '', 'refused', 'refused', CURES],
  ['address', 'sslmode=verify-ca', 'PGSSLROOTCERT=CA', 'tls', 'refused', 'tls'],
  ['name', 'sslmode=verify-full&sslrootcert=CA', '', 'tls', 'tls', 'tls'],
  ['address', 'sslmode=verify-full&sslrootcert=CA', '', 'refused', 'refused', NAME],
  ['address as name', 'sslmode=verify-full&sslrootcert=CA', '', 'tls', 'refused', 'tls'],
  ['address', 'sslmode=no-verify', '', '-', 'tls', 'tls'],
  ['name', 'sslrootcert=CA', '', 'tls', 'tls', 'tls'],
  ['name', 'sslrootcert=system', '', '-', 'refused', CURES],
  ['name', 'sslrootcert=system', 'SSL_CERT_FILE=CA', '-', 'refused', 'tls'],
  ['address', 'sslmode=verify-ca&sslrootcert=system', 'SSL_CERT_FILE=CA', '-', 'refused', NAME],
  ['name', 'sslmode=misspelt&sslrootcert=CA', '', 'refused', 'tls', 'tls'],
  ['name', `sslmode=verify-full&sslrootcert=CA&${CARD}&sslkey=KEY`, '', 'tls', 'tls', 'tls'],
  ['name', `sslrootcert=CA&${CARD}&sslkey=LOCKED&sslpassword=hunter2`, '', 'tls', 'refused', 'tls'],
  ['name', `sslrootcert=CA&${CARD}&sslkey=LOCKED&sslpassword=hunter22`, '', 'refused', 'refused', /sslpassword/],
  ['name', 'sslrootcert=CA&user=carded', '', 'refused', 'refused', /client certificate.*sslcert/],
  ['name', '', 'PGSSLMODE=require', 'tls', 'refused', CURES],
  ['name', '', 'PGSSLMODE=allow', 'plain', 'plain', 'plain'],
  ['name', '', 'PGSSLMODE=no-verify', '-', 'tls', 'tls'],
  ['name', 'sslmode=disable', 'PGSSLMODE=require', 'plain', 'plain', 'plain'],
  ['address', 'sslrootcert=CA', 'PGSSLMODE=verify-ca', 'tls', 'refused', 'tls'],
  ['name', 'ssl=true', '', 'tls', 'refused', CURES],
  ['name', 'ssl=no-verify', '', '-', 'tls', 'tls'],
  ['name', 'ssl=0', 'PGSSLMODE=require', '-', 'plain', 'plain'],
  ['name', 'ssl=false', '', '-', '-', 'plain'],
  ['name', 'uselibpqcompat=true&sslmode=require', '', '-', 'tls', 'tls'],
  ['address', 'uselibpqcompat=true&sslmode=require&sslrootcert=CA', '', '-', 'tls', 'tls'],
  ['name', 'uselibpqcompat=true&sslmode=require&sslrootcert=OTHER', '', '-', 'refused', CURES],
  ['name', 'uselibpqcompat=true&sslmode=prefer', '', '-', 'tls', 'tls'],
  ['far', 'uselibpqcompat=true&sslmode=prefer', '', '-', 'refused', 'plain'],
];

type Try = { url: string; env: Record<string, string> };

/** All in one process, since starting one for each would take minutes. */
async function tryWithBuild(command: string, tries: Try[], env = {}): Promise<string[]> {
  const script = `
    const { withClient } = await import(${JSON.stringify(join(command, '../../../../libs/platform/src/database/client.js'))});
    for (const { url, env } of ${JSON.stringify(tries)}) {
      Object.assign(process.env, env);
      const ask = async (client) => ((await client.query('${IS_ENCRYPTED}')).rows[0].ssl ? 'tls' : 'plain');
      console.log(await withClient('DATABASE_URL', url, ask).catch((error) => 'refused: ' + error.message));
      for (const name in env) delete process.env[name];
    }
    process.exit();`;
  const options = { env: { HOME: '/nonexistent', ...env } };
  return (await run(process.execPath, ['--input-type=module', '-e', script], options)).stdout.trimEnd().split('\n');
}

async function tryWithPsql({ url, env }: Try): Promise<string> {
  const options = { env: { HOME: '/nonexistent', ...env } };
  const answer = await run(join(POSTGRES_15, '../psql'), ['-XAtw', url, '-c', IS_ENCRYPTED], options).catch(() => null);
  return answer ? { t: 'tls', f: 'plain' }[answer.stdout.trim()] : 'refused';
}

describeWith(POSTGRES_15)('TLS to PostgreSQL', () => {
  let ca: Certificate, server: TestDatabase;
  let files: Record<string, string>, places: Record<string, string>;

  async function startWithCertificate(name: string, more = {}): Promise<TestDatabase> {
    const { key, cert } = await signedCertificate(ca, name);
    const tls = { ssl: 'on', ssl_key_file: serverFile(key), ssl_cert_file: serverFile(cert), ssl_ca_file: files.CA };
    return startPostgres15({ ...tls, ...more });
  }

  function toTry(place: string, query: string, variable = ''): Try {
    const fill = (text: string) => text.replace(/(?<==)[A-Z]+\b/g, (name) => files[name]);
    const url = `postgresql://postgres:hunter2@${places[place]}${fill(query)}`.replace(/\?$/, '');
    return { url, env: Object.fromEntries(new URLSearchParams(fill(variable))) };
  }

  beforeAll(async () => {
    ca = await selfSignedCertificate('Private CA');
    const card = await signedCertificate(ca, 'carded');
    const locked = { type: 'pkcs8', format: 'pem', cipher: 'aes-256-cbc', passphrase: 'hunter2' } as const;
    const contents = {
      CA: ca.cert,
      OTHER: (await selfSignedCertificate('Other CA')).cert,
      EMPTY: '',
      CERT: card.cert,
      KEY: card.key,
      LOCKED: createPrivateKey(card.key).export(locked) as string,
    };
    files = Object.fromEntries(Object.entries(contents).map(([name, content]) => [name, serverFile(content)]));
    const sockets = serverFolder();
    const servers = await Promise.all([
      startWithCertificate('localhost', { hba_file: serverFile(HBA), unix_socket_directories: sockets }),
      startWithCertificate('127.0.0.1'),
      startPostgres15(),
    ]);
    [server] = servers;
    await server.query('CREATE ROLE carded LOGIN SUPERUSER; CREATE ROLE guarded LOGIN SUPERUSER');
    const [port, numbered, bare] = servers.map(({ url }) => new URL(url).port);
    places = {
      name: `localhost:${port}/postgres?`,
      address: `127.0.0.1:${port}/postgres?`,
      socket: `/postgres?host=${sockets}&port=${port}&`,
      'address as name': `127.0.0.1:${numbered}/postgres?`,
      bare: `localhost:${bare}/postgres?`,
      far: `127.1:${bare}/postgres?`,
    };
  });

  test('each setting means what it does to psql, except that what 0.1.0 verifies stays verified', async () => {
    const tries = CASES.map(([place, query, variable]) => toTry(place, query, variable));
    const comparable = tries.map((each, index) => (CASES[index][4] === '-' ? toTry('name', '') : each));
    const [released, current] = [
      await tryWithBuild(releasedLatchkey(), comparable),
      await tryWithBuild(LATCHKEY, tries),
    ];
    const seen = [];
    for (const [index, [place, query, variable, psql, before]] of CASES.entries()) {
      const byPsql = psql === '-' ? psql : await tryWithPsql(tries[index]);
      const byRelease = before === '-' ? before : released[index].split(':')[0];
      seen.push([place, query, variable, byPsql, byRelease, current[index]]);
    }
    const matching = (cell: string | RegExp) => (cell instanceof RegExp ? expect.stringMatching(cell) : cell);
    expect(seen).toEqual(CASES.map((row) => row.map(matching)));
    expect(current.join()).not.toContain('hunter2');
  });

  test('a CA that Node trusts still serves every mode, whatever PGSSLROOTCERT holds, and the name is checked', async () => {
    const modes = ['allow', 'prefer', 'require', 'verify-ca', 'verify-full'].map((mode) => `sslmode=${mode}`);
    const tries = ['name', 'address'].flatMap((place) =>
      modes.map((mode) => toTry(place, mode, 'PGSSLROOTCERT=OTHER')),
    );
    expect(await tryWithBuild(LATCHKEY, tries, { NODE_EXTRA_CA_CERTS: files.CA })).toEqual([
      ...modes.map(() => 'tls'),
      ...modes.map(() => expect.stringMatching(NAME)),
    ]);
  });

  test('every connection follows the URL, and new ones read a renewed certificate', async () => {
    const [cert, key] = [serverFile(''), serverFile('')];
    const issue = async (by: Certificate) => {
      const card = await signedCertificate(by, 'carded');
      writeFileSync(cert, card.cert);
      writeFileSync(key, card.key);
    };
    await issue(ca);
    const { url } = toTry('address', `sslmode=verify-ca&sslrootcert=CA&user=carded&sslcert=${cert}&sslkey=${key}`);
    expect(await latchkey(['migrate'], { DATABASE_URL: url })).toMatchObject({ code: 0, stderr: '' });
    const stack = await startStack({
      database: server,
      settings: { DATABASE_URL: url, PUBLIC_URL: 'http://127.0.0.1:1' },
    });
    const app = await stack.createApp();
    await app.signIn();
    expect(await stack.cli(['doctor'])).toMatchObject({ code: 0, stderr: '' });
    expect(stack.logs()).not.toMatch(/"level":"(warn|error)"/);

    const OURS = `FROM pg_stat_activity JOIN pg_stat_ssl USING (pid) WHERE usename = 'carded'`;
    const [{ first }] = await server.query(`SELECT min(client_serial) AS first ${OURS}`);
    await issue(ca);
    await server.query(`SELECT pg_terminate_backend(pid) ${OURS}`);
    await eventually(async () => {
      await app.signIn();
      const renewed = await server.query(`SELECT application_name ${OURS} AND client_serial <> $1`, [first]);
      const names = renewed.map((row) => row.application_name);
      expect(names).toEqual(expect.arrayContaining(['latchkey', 'latchkey-queue', 'mail']));
    });
  });

  test('QUEUE_DATABASE_URL has settings of its own, and a refusal names it', async () => {
    const settings = { DATABASE_URL: server.url, QUEUE_DATABASE_URL: toTry('name', 'sslmode=require').url };
    expect(await latchkey(['migrate'], settings)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^latchkey: .*sslrootcert=FILE.*sslmode=no-verify.* QUEUE_DATABASE_URL\n$/),
    });
  });
});
