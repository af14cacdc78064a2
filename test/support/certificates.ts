import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from './temp-dir.js';

export interface Certificate {
  key: string;
  cert: string;
}

/** Its own CA, for localhost and 127.0.0.1 unless another host is named. Made anew each time, so no key is ever committed. */
export async function selfSignedCertificate(host = 'localhost'): Promise<Certificate> {
  // Loaded here because it is slow to load and few tests need it.
  const { generate } = await import('selfsigned');
  const addresses = host === 'localhost' ? [{ type: 7 as const, ip: '127.0.0.1' }] : [];
  const { private: key, cert } = await generate([{ name: 'commonName', value: host }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [
      { name: 'basicConstraints', cA: true },
      { name: 'subjectAltName', altNames: [{ type: 2, value: host }, ...addresses] },
    ],
  });
  return { key, cert };
}

/** Holds the name as a name, even if it is an address. */
export async function signedCertificate(ca: Certificate, name: string): Promise<Certificate> {
  const { generate } = await import('selfsigned');
  const { private: key, cert } = await generate([{ name: 'commonName', value: name }], {
    keyType: 'ec',
    algorithm: 'sha256',
    ca,
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 2, value: name }] }],
  });
  return { key, cert };
}

/** A file for a child process's NODE_EXTRA_CA_CERTS. */
export function writeCaFile({ cert }: Certificate): string {
  const path = join(tempDir(), 'ca.pem');
  writeFileSync(path, cert);
  return path;
}
