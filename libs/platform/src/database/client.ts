import pg from 'pg';
import { messageOf } from '../errors.js';
import { type ConnectionUrl, readConnectionUrl } from './connection-url.js';
import { HOLD_TIMEOUT_MS } from './pool.js';

/** A URL that has been reached. */
export interface Reached {
  /** The options that worked, for further connections. */
  connection: pg.ClientConfig;
  schemas: string[];
}

const UNTRUSTED = /self.signed|unable to (verify|get)|certificate signature failure/i;
const WRONG_NAME = /does not match certificate/;
const NO_TLS = /server does not support SSL/;
const NOT_IN_HBA = /pg_hba\.conf/;

/** By the cause that they follow. Each continues with the name of the setting. */
const CURES: [RegExp, string][] = [
  [UNTRUSTED, "add sslrootcert=FILE with the server's CA, or sslmode=no-verify to encrypt without checking, to"],
  [WRONG_NAME, "use the certificate's name, or sslmode=verify-ca with sslrootcert=FILE to check only the CA, in"],
  [/certificate (has expired|is not yet valid)/, "renew the server's certificate, or put sslmode=no-verify in"],
  [NO_TLS, 'turn TLS on in the server, or put sslmode=disable in'],
  [/no encryption|(SSL|TLS) (is )?required|connection is insecure/i, 'if it demands TLS, put sslmode=require in'],
  [
    /client certificate|certificate authentication|alert|decrypt|PEM|DECODER|key values/,
    'check sslcert, sslkey and sslpassword in',
  ],
  [/unsupported startup parameter/i, 'a pooler refuses it, so set it on the role and take it out of'],
];

/** One connection outside the pool, for start-up checks and migrations. `setting` names where `url` came from. */
export async function withClient<T>(
  setting: string,
  url: string,
  work: (client: pg.Client, reached: Reached) => Promise<T>,
): Promise<T> {
  const { choices, schemas } = read(setting, url);
  const [client, connection] = await openFirst(choices).catch((error: unknown) => {
    const cause = messageOf(error);
    const cure = CURES.find(([pattern]) => pattern.test(cause))?.[1] ?? 'check that it is running, and';
    throw new Error(`Cannot connect to PostgreSQL (${cause}): ${cure} ${setting}`);
  });
  try {
    return await work(client, { connection, schemas });
  } finally {
    await client.end();
  }
}

export async function openClient(connection: pg.ClientConfig): Promise<pg.Client> {
  const client = new pg.Client({ ...connection, connectionTimeoutMillis: HOLD_TIMEOUT_MS });
  client.on('error', () => undefined); // The query that it interrupts rejects as well.
  try {
    await client.connect();
    return client;
  } catch (error) {
    client.connection.stream.destroy();
    throw error;
  }
}

function read(setting: string, url: string): ConnectionUrl {
  try {
    return readConnectionUrl(url);
  } catch (error) {
    throw new Error(`${setting} cannot be used, since ${messageOf(error)}`, { cause: error });
  }
}

/** A certificate that is refused leads on to other CAs, and never to a connection without TLS. */
async function openFirst([connection = {}, ...rest]: pg.ClientConfig[]): Promise<[pg.Client, pg.ClientConfig]> {
  try {
    return [await openClient(connection), connection];
  } catch (error) {
    const cause = messageOf(error);
    const otherWay = NO_TLS.test(cause) || NOT_IN_HBA.test(cause);
    const next = rest.filter(({ ssl }) =>
      Boolean(ssl) === Boolean(connection.ssl) ? UNTRUSTED.test(cause) : otherWay,
    );
    if (next.length === 0) throw error;
    return openFirst(next);
  }
}
