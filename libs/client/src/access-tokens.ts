import { createRemoteJWKSet, customFetch, errors, jwtVerify, type JWTVerifyGetKey, type RemoteJWKSet } from 'jose';
import { LatchkeyError } from './error.js';
import { baseUrl, type ConnectionOptions, credential, DEFAULT_TIMEOUT_MS } from './options.js';

/** As long as the JWKS says that it may be cached, so that a revoked key is dropped in that time. */
const KEYS_KEPT_MS = 60_000;
/** Short, since a revoking rotation signs with the new key at once. Not zero, since anyone can make up a `kid`. */
const FETCH_PAUSE_MS = 2000;

export interface VerifierOptions extends ConnectionOptions {
  /** `app_…` */
  applicationId: string;
  /** The server's `PUBLIC_URL`, which tokens name as their issuer. Needed when `url` is an inner address. */
  publicUrl?: string;
}

export interface AccessTokenClaims {
  iss: string;
  aud: string;
  application_id: string;
  /** The user's id. */
  sub: string;
  /** The session's id. */
  sid: string;
  email: string;
  email_verified: boolean;
  iat: number;
  exp: number;
  jti: string;
  /** The user's own `claims`. */
  [name: string]: unknown;
}

/** Make one and keep it: it caches the keys. It sees a revoked session only at `exp`; `introspect` sees it at once. */
export function accessTokenVerifier(options: VerifierOptions): (token: string) => Promise<AccessTokenClaims> {
  const audience = credential('applicationId', options.applicationId);
  const path = `/v1/applications/${audience}`;
  const keys = remoteKeys(`${baseUrl('url', options.url)}${path}/.well-known/jwks.json`, options);
  const issuer = baseUrl('publicUrl', options.publicUrl ?? options.url) + path;
  return async (token) => {
    try {
      return (await jwtVerify<AccessTokenClaims>(token, keys, { issuer, audience, algorithms: ['ES256'] })).payload;
    } catch (cause) {
      if (!(cause instanceof errors.JOSEError)) throw cause;
      const details = cause instanceof errors.JWTExpired ? ({ reason: 'expired' } as const) : {};
      throw new LatchkeyError('invalid_token', `The access token is refused: ${cause.message}`, { details, cause });
    }
  };
}

/** Keys that cannot be fetched say nothing about the token, and must not sign its user out. */
function remoteKeys(url: string, { timeoutMs = DEFAULT_TIMEOUT_MS, fetch }: ConnectionOptions): JWTVerifyGetKey {
  const keys = createRemoteJWKSet(new URL(url), {
    timeoutDuration: timeoutMs,
    cacheMaxAge: KEYS_KEPT_MS,
    // jose's own pause follows only a fetch that succeeded, so it would not spare a server that is failing.
    cooldownDuration: Infinity,
    [customFetch]: fetch,
  });
  const reload = pacedReload(keys);
  const find: JWTVerifyGetKey = async (header, token) => {
    if (!keys.fresh) await reload();
    return keys(header, token).catch(async (cause: unknown) => {
      if (!(cause instanceof errors.JWKSNoMatchingKey)) throw cause;
      await reload();
      return keys(header, token);
    });
  };
  return async (header, token) => {
    try {
      return await find(header, token);
    } catch (cause) {
      if (cause instanceof errors.JWKSNoMatchingKey || cause instanceof errors.JWKSMultipleMatchingKeys) throw cause;
      const code = cause instanceof errors.JWKSTimeout ? 'timeout' : 'network_error';
      throw new LatchkeyError(code, `The keys at ${url} could not be fetched`, { cause });
    }
  };
}

/** Callers share a fetch that is under way, and during the pause after it, its outcome. */
function pacedReload(keys: RemoteJWKSet): () => Promise<void> {
  let latest = Promise.resolve();
  let pausedUntil = 0;
  return () => {
    if (keys.reloading) return keys.reload();
    if (performance.now() >= pausedUntil) {
      latest = keys.reload().finally(() => (pausedUntil = performance.now() + FETCH_PAUSE_MS));
    }
    return latest;
  };
}
