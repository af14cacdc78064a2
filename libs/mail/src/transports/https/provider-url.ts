import { domainToASCII } from 'node:url';
import { type Environment, isLoopback } from '@latchkey/platform';
import { HOST_NAME } from '../host-name.js';

/** Where a provider's API is, and the key to it. */
export interface Account {
  /** The variable that it came from, for messages. */
  setting: string;
  origin: string;
  key: string;
  /** For the whole of one send. */
  timeoutMs: number;
}

export interface MailgunAccount extends Account {
  domain: string;
}

export interface SesAccount extends Account {
  secret: string;
  sessionToken?: string;
  region: string;
  configurationSet?: string;
}

interface Parts {
  /** What stands before the @, split at its first colon. */
  login: string[];
  host: string;
  query: URLSearchParams;
  setting: string;
}

/** Hanging up on a provider that is still at work makes a duplicate. */
const TIMEOUT_MS = 300_000;
/** Whatever else is in a key, `fetch` would refuse it as a header, and quote it. */
const KEY = /^[!-~]+$/;

export function parseKeyUrl(url: string, setting: string, form: string, ownHost: string): Account {
  const parts = split(url, setting, form, []);
  const [key, more] = parts.login;
  if (!key || more !== undefined) throw new Error(`${setting} needs a key, and no more, before the @: ${form}.`);
  return account(parts, ownHost, key);
}

export function parseMailgunUrl(url: string, setting: string): MailgunAccount {
  const form = 'mailgun://KEY:DOMAIN@default';
  const parts = split(url, setting, form, ['region']);
  const [key, written = ''] = parts.login;
  const domain = /[/?#%\\]/.test(written) ? '' : domainToASCII(written);
  if (!key || !HOST_NAME.test(domain) || !domain.includes('.')) {
    throw new Error(`${setting} needs a key and then the sending domain: ${form}.`);
  }
  const region = parts.query.get('region')?.toLowerCase() ?? 'us';
  if (region !== 'us' && region !== 'eu') throw new Error(`${setting} takes only region=us or region=eu for Mailgun.`);
  return { ...account(parts, region === 'eu' ? 'api.eu.mailgun.net' : 'api.mailgun.net', key), domain };
}

export function parseSesUrl(url: string, setting: string, environment: Environment): SesAccount {
  const form = 'ses://ACCESS_KEY:SECRET@default?region=eu-west-1';
  const parts = split(url, setting, form, ['region', 'configuration_set']);
  const region = parts.query.get('region') ?? '';
  if (!/^[a-z]+(?:-[a-z]+)+-\d+$/.test(region)) throw new Error(`${setting} needs an AWS region: ${form}.`);
  const configurationSet = parts.query.get('configuration_set') ?? undefined;
  if (configurationSet !== undefined && !/^[\w-]{1,64}$/.test(configurationSet)) {
    throw new Error(`${setting} has a configuration_set that is not 1 to 64 letters, digits, _ and -.`);
  }
  const host = `email.${region}.amazonaws.com`;
  if (parts.login.length === 0) {
    const { key, ...secrets } = readAwsVariables(environment, setting);
    return { ...account(parts, host, key), ...secrets, region, configurationSet };
  }
  const [key, secret] = parts.login;
  if (!key || !secret) throw new Error(`${setting} needs both an access key and its secret, or neither: ${form}.`);
  return { ...account(parts, host, key), secret: checkKey(secret, setting), region, configurationSet };
}

function readAwsVariables(
  environment: Environment,
  setting: string,
): Pick<SesAccount, 'key' | 'secret' | 'sessionToken'> {
  const cure = `${setting} has no credentials of its own`;
  return {
    key: environment.required('AWS_ACCESS_KEY_ID', checkKey, cure),
    secret: environment.required('AWS_SECRET_ACCESS_KEY', checkKey, cure),
    sessionToken: environment.optional('AWS_SESSION_TOKEN', checkKey),
  };
}

/** Not by `URL`, which would end the login at the first / of an AWS secret that was pasted as it is. */
function split(url: string, setting: string, form: string, parameters: string[]): Parts {
  const [, login, host, search] = /^\w+:\/\/(?:(.*)@)?([^\s/\\?#@]+)\/?(?:\?([^\s#@]*))?$/.exec(url) ?? [];
  if (host === undefined) throw new Error(`${setting} does not parse as ${form}.`);
  const query = new URLSearchParams(search);
  const [names, known] = [[...query.keys()], [...parameters, 'tls']];
  if (names.some((name) => !known.includes(name))) {
    throw new Error(`${setting} has an unknown query parameter: it takes only ${known.join(', ')}.`);
  }
  if (new Set(names).size < names.length) throw new Error(`${setting} has a query parameter twice.`);
  try {
    return { login: login ? login.split(/:(.*)/, 2).map(decodeURIComponent) : [], host, query, setting };
  } catch {
    throw new Error(`${setting} has a stray % before the @: write it as %25.`);
  }
}

function account(parts: Parts, ownHost: string, key: string): Account {
  const { setting } = parts;
  return { setting, origin: readOrigin(parts, ownHost), key: checkKey(key, setting), timeoutMs: TIMEOUT_MS };
}

function readOrigin({ host, query, setting }: Parts, ownHost: string): string {
  const tls = query.get('tls');
  if (tls !== null && tls !== 'off') throw new Error(`${setting} takes only tls=off: leave it out to use HTTPS.`);
  const origin = `${tls ? 'http' : 'https'}://${host.toLowerCase() === 'default' ? ownHost : host}`;
  const url = URL.canParse(origin) ? new URL(origin) : undefined;
  if (!url || url.port === '0' || url.hostname === 'default') {
    throw new Error(`${setting} has no valid host: after the @, write default, or a host and perhaps a port.`);
  }
  if (tls && !isLoopback(url.hostname)) {
    throw new Error(`${setting} would send its key over the network unencrypted: tls=off is for loopback only.`);
  }
  return url.origin;
}

function checkKey(key: string, setting: string): string {
  if (!KEY.test(key)) throw new Error(`${setting} has a space, or a character outside ASCII, in its key.`);
  return key;
}
