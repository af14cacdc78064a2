import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { checkServerIdentity, type ConnectionOptions, type PeerCertificate } from 'node:tls';
import { isLoopback } from '../loopback.js';

// `sslmode` and `sslrootcert` as psql reads them, except that what pg verifies by itself stays verified
// until the operator says otherwise: with `no-verify`, `verify-ca` or `uselibpqcompat=true`.

export const TLS_PARAMETERS = ['ssl', 'sslmode', 'sslrootcert', 'sslcert', 'sslkey', 'sslpassword', 'uselibpqcompat'];

type Given = Partial<Record<string, string>>;
type Tls = ConnectionOptions | false;

const SYSTEM_ROOTS = ['/etc/ssl/certs/ca-certificates.crt', '/etc/pki/tls/certs/ca-bundle.crt', '/etc/ssl/cert.pem'];

/** The ways to secure a connection that the URL's parameters allow, the best first. `false` is without TLS. */
export function tlsChoices(given: Given, host: string): Tls[] {
  const mode = modeOf(given);
  if (mode === 'disable' || host.startsWith('/')) return [false];

  const asLibpq = given.uselibpqcompat === 'true' && Boolean(given.sslmode);
  const unverified = (): Tls => withFiles({ rejectUnauthorized: false }, given);
  if (mode === 'no-verify' || (asLibpq && mode === 'require' && !given.sslrootcert)) return [unverified()];
  if (asLibpq && mode === 'prefer') return [unverified(), false];

  const choices = verified(given, mode === 'verify-ca' || (asLibpq && mode === 'require'));
  // pg verifies under `sslmode=allow`, but does without TLS under PGSSLMODE=allow.
  if (mode === 'allow' && !given.sslmode) return [false, ...choices];
  // Across a network, anyone who could not pass for the server could still say that it has no TLS.
  const mayDoWithout = (mode === 'allow' || mode === 'prefer') && isLoopback(host);
  return mayDoWithout ? [...choices, false] : choices;
}

/** A mode that is not known comes out as it is, and so verifies everything. */
function modeOf({ sslmode, ssl, sslrootcert, sslcert, sslkey, sslnegotiation }: Given): string {
  const ambient = process.env.PGSSLMODE ?? '';
  if (sslmode) return sslmode;
  if (sslrootcert || sslcert || sslkey) return ambient === 'verify-ca' ? ambient : 'verify-full';
  if (ssl !== undefined) return /^(0|false|)$/.test(ssl) ? 'disable' : ssl;
  if (sslnegotiation === 'direct') return 'verify-full';
  return /^(allow|prefer|require|verify-ca|verify-full|no-verify)$/.test(ambient) ? ambient : 'disable';
}

function verified(given: Given, anyName: boolean): Tls[] {
  const { sslrootcert } = given;
  const trusting = (roots: string | undefined, checksName: boolean): Tls =>
    withFiles({ checkServerIdentity: checksName ? checkName : (): undefined => undefined }, given, roots);
  if (sslrootcert && sslrootcert !== 'system') return [trusting(sslrootcert, !anyName)];

  // Public CAs sign for anyone, so under them only the name proves anything.
  const system = (sslrootcert ?? process.env.PGSSLROOTCERT) === 'system';
  const usual = system
    ? [process.env.SSL_CERT_FILE ?? '', ...SYSTEM_ROOTS]
    : [process.env.PGSSLROOTCERT || join(homedir(), '.postgresql/root.crt')];
  const found = usual.find((path) => existsSync(path) && holdsCertificate(path));
  const byNode = trusting(undefined, true);
  return found ? [trusting(found, system || !anyName), byNode] : [byNode];
}

/** psql also takes an IP address where a certificate has it as a name, which Node does not. */
function checkName(host: string, certificate: PeerCertificate): Error | undefined {
  const names = certificate.subjectaltname?.split(', ') ?? [];
  const asCommonName = certificate.subject?.CN === host && !names.some((name) => name.startsWith('IP Address:'));
  if (isIP(host) && (asCommonName || names.includes(`DNS:${host}`))) return undefined;
  return checkServerIdentity(host, certificate);
}

function withFiles(options: ConnectionOptions, { sslcert, sslkey, sslpassword }: Given, roots?: string): Tls {
  if (sslpassword) options.passphrase = sslpassword;
  if (sslcert) addFile(options, 'cert', 'sslcert', sslcert);
  if (sslkey) addFile(options, 'key', 'sslkey', sslkey);
  if (roots) addFile(options, 'ca', 'sslrootcert', roots);
  // Node would take an empty file to mean its own CAs.
  if (roots && !holdsCertificate(roots)) throw new Error('its sslrootcert file holds no certificate in PEM form');
  return options;
}

/** Each connection reads the file anew, so that a renewed certificate needs no restart. */
function addFile(options: ConnectionOptions, name: 'ca' | 'cert' | 'key', parameter: string, path: string): void {
  let content: string | undefined;
  const get = (): string => {
    try {
      return (content = readFileSync(path, 'utf8'));
    } catch (error) {
      // Later reads happen where pg cannot catch an error, and the file may be missing only while it is replaced.
      if (content !== undefined) return content;
      const { code } = error as NodeJS.ErrnoException;
      throw new Error(`its ${parameter} file cannot be read (${code}): check the path and its rights`, {
        cause: error,
      });
    }
  };
  get();
  Object.defineProperty(options, name, { get, enumerable: true, configurable: true });
}

function holdsCertificate(path: string): boolean {
  try {
    return readFileSync(path, 'utf8').includes('CERTIFICATE-----');
  } catch {
    return false;
  }
}
