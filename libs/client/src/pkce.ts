import { base64url } from 'jose';

/** Pass the challenge to `send`, and keep the verifier for `verify`, in a cookie of the browser that asked. */
export async function createPkce(): Promise<{ code_verifier: string; code_challenge: string }> {
  const code_verifier = base64url.encode(crypto.getRandomValues(new Uint8Array(32)));
  return { code_verifier, code_challenge: await pkceChallenge(code_verifier) };
}

/** RFC 7636's S256. */
export async function pkceChallenge(verifier: string): Promise<string> {
  return base64url.encode(new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(verifier))));
}
