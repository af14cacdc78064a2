import { type Environment, isLoopback } from '@latchkey/platform';

export interface OAuthOptions {
  tokenUrl: string;
  clientId: string;
  clientSecret: string;
  scope?: string;
  /** Without one, the grant is client credentials. */
  refreshToken?: string;
}

const NEEDED = 'auth=xoauth2 needs it';
const asIs = (value: string): string => value;

export function readOAuthSettings(environment: Environment): OAuthOptions {
  const refreshToken = environment.optional('SMTP_OAUTH_REFRESH_TOKEN', asIs);
  return {
    tokenUrl: environment.required('SMTP_OAUTH_TOKEN_URL', readTokenUrl, NEEDED),
    clientId: environment.required('SMTP_OAUTH_CLIENT_ID', asIs, NEEDED),
    clientSecret: environment.required('SMTP_OAUTH_CLIENT_SECRET', asIs, NEEDED),
    scope: refreshToken
      ? environment.optional('SMTP_OAUTH_SCOPE', asIs)
      : environment.required('SMTP_OAUTH_SCOPE', asIs, `${NEEDED}, or else SMTP_OAUTH_REFRESH_TOKEN`),
    refreshToken,
  };
}

function readTokenUrl(value: string): string {
  const url = URL.parse(value);
  const secure = url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback(url.hostname));
  if (!url || !secure || url.username || url.password) {
    throw new Error('must be an https:// URL without credentials (http:// is for loopback only)');
  }
  return url.href;
}
