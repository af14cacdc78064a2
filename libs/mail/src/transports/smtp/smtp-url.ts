import { isIPv4, isIPv6 } from 'node:net';
import { domainToASCII } from 'node:url';
import { type Environment, isLoopback } from '@latchkey/platform';
import { HOST_NAME } from '../host-name.js';
import { type OAuthOptions, readOAuthSettings } from './oauth-settings.js';

export type Credentials = { user: string; pass: string } | { user: string; oauth: OAuthOptions };

export interface RelayOptions {
  /** The variable that names this relay, for messages. */
  setting: string;
  host: string;
  port: number;
  /** `if-offered` is STARTTLS for a relay on loopback, which may do without. */
  tls: 'from-start' | 'starttls' | 'if-offered' | 'off';
  /** The name that its certificate must have, if not `host`. */
  servername?: string;
  credentials?: Credentials;
  /** What EHLO says. */
  name: string;
  /** Certificates to trust in place of Node's own. */
  ca?: string;
  /** In milliseconds. `greeting` includes EHLO and TLS; `answer` is for a login and for an envelope. */
  timeouts: Record<'connect' | 'greeting' | 'answer' | 'finalDot', number>;
}

/** A relay that is given up on after the final dot may well deliver, and the retry would be a second copy. */
const TIMEOUTS = { connect: 10_000, greeting: 60_000, answer: 45_000, finalDot: 300_000 };

const PARAMETERS = ['tls', 'name', 'servername', 'auth'];
const FORM = 'smtp://user:password@host:587 or smtps://user:password@host:465';
const ENCODE = 'Percent-encode the user and password: # is %23, / is %2F, ? is %3F, @ is %40 and % is %25.';

/** An error continues the setting's name. None quotes the URL: a stray character can move the password into any part. */
export function parseSmtpUrl(
  url: string,
  context: { setting: string; publicUrl: string; environment: Environment },
): RelayOptions {
  const parsed = parseUrl(url.trim());
  const host = readHost(parsed);
  const credentials = readCredentials(parsed, context.environment);
  if ([...parsed.searchParams.keys()].some((key) => !PARAMETERS.includes(key))) {
    throw new Error(
      'has an unknown query parameter: it takes only tls=off, name=HOST, servername=HOST and auth=xoauth2.',
    );
  }
  return {
    setting: context.setting,
    host,
    port: Number(parsed.port || (parsed.protocol === 'smtps:' ? 465 : 587)),
    tls: readTls(parsed, host, credentials !== undefined),
    servername: readServername(parsed),
    credentials,
    name: ehloName(parsed.searchParams.get('name') ?? new URL(context.publicUrl).hostname),
    timeouts: TIMEOUTS,
  };
}

function parseUrl(url: string): URL {
  if (!/^smtps?:\/\//i.test(url)) throw new Error(`must look like ${FORM}.`);
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // smtp://user:123#x@host parses without complaint, as port 123 of a host named "user".
  const misread = url.includes('#') || /[\t\r\n]/.test(url) || parsed?.search.includes('@');
  if (!parsed || misread || parsed.pathname.length > 1 || parsed.port === '0') {
    throw new Error(`does not parse as ${FORM}. ${ENCODE}`);
  }
  return parsed;
}

function readHost(url: URL): string {
  const host = url.hostname.startsWith('[') ? url.hostname.slice(1, -1) : domainToASCII(url.hostname);
  if (!isIPv6(host) && !HOST_NAME.test(host)) throw new Error(`has no valid host: write it as ${FORM}.`);
  return host;
}

function readCredentials({ username, password, searchParams }: URL, environment: Environment): Credentials | undefined {
  const auth = searchParams.get('auth');
  if (auth !== null) {
    if (auth.toLowerCase() !== 'xoauth2')
      throw new Error('takes only auth=xoauth2: leave the parameter out to use a password.');
    if (!username || password) {
      throw new Error('needs a user and no password with auth=xoauth2: smtp://user%40example.com@host?auth=xoauth2.');
    }
    return { user: decode(username), oauth: readOAuthSettings(environment) };
  }
  if (!username && !password) return undefined;
  if (!username || !password) {
    throw new Error(`needs both a user and a password, or neither: ${FORM}. For OAuth, add ?auth=xoauth2.`);
  }
  return { user: decode(username), pass: decode(password) };
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw new Error(`has a stray % in its user or password. ${ENCODE}`);
  }
}

function readServername({ searchParams }: URL): string | undefined {
  const given = searchParams.get('servername');
  if (given === null) return undefined;
  if (searchParams.has('tls')) throw new Error('has both servername and tls=off: without TLS there is no certificate.');
  if (!HOST_NAME.test(given) || isIPv4(given)) throw new Error('has a servername parameter that is not a host name.');
  return given;
}

function readTls(url: URL, host: string, hasCredentials: boolean): RelayOptions['tls'] {
  const loopback = isLoopback(host);
  const setting = url.searchParams.get('tls');
  if (setting === null) {
    if (url.protocol === 'smtps:') return 'from-start';
    // A servername on loopback is a tunnel to somewhere else.
    return loopback && !url.searchParams.has('servername') ? 'if-offered' : 'starttls';
  }
  if (setting !== 'off') throw new Error('takes only tls=off: leave the parameter out to use TLS.');
  if (url.protocol === 'smtps:') throw new Error('has both smtps:// and tls=off: use smtp:// or drop tls=off.');
  if (hasCredentials && !loopback) {
    throw new Error('would send its password over the network unencrypted: drop tls=off, or the credentials.');
  }
  return 'off';
}

/** RFC 5321 wants an address in brackets. */
function ehloName(host: string): string {
  const bare = host.replace(/^\[(?:IPv6:)?(.*)\]$/, '$1');
  if (isIPv4(bare)) return `[${bare}]`;
  if (isIPv6(bare)) return `[IPv6:${bare}]`;
  if (!HOST_NAME.test(host)) throw new Error('has a name parameter that is not a host name.');
  return host;
}
