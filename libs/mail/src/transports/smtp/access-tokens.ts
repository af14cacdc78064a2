import { messageOf } from '@latchkey/platform';
import { exchange, type Reply } from '../https/exchange.js';
import type { OAuthOptions } from './oauth-settings.js';
import { unavailable } from './relay-failure.js';

const TIMEOUT_MS = 15_000;
const USUAL_LIFETIME_S = 3600;

/** The access token that all of a relay's connections log in with. One caller at a time. */
export class AccessTokens {
  /** The last two, for a connection that still echoes the older. */
  readonly issued: string[] = [];
  private renewAt = 0;

  constructor(private readonly options: OAuthOptions) {}

  get isCached(): boolean {
    return Date.now() < this.renewAt;
  }

  /** Fails only with a RelayFailure. */
  async get(): Promise<string> {
    if (!this.isCached) await this.renew();
    return this.issued[0] as string;
  }

  forget(): void {
    this.renewAt = 0;
  }

  private async renew(): Promise<void> {
    const { status, json: body } = await this.ask();
    if (status === 200 && typeof body.access_token === 'string' && /^[!-~]+$/.test(body.access_token)) {
      this.issued.splice(0, Infinity, body.access_token, ...this.issued.slice(0, 1));
      // Early, so that it does not lapse on its way to the relay.
      this.renewAt = Date.now() + (Number(body.expires_in) || USUAL_LIFETIME_S) * 900;
      return;
    }
    const words = [body.error, body.error_description].filter((part) => typeof part === 'string').join(': ');
    const about = status >= 500 || status === 429 ? 'outage' : 'login';
    throw unavailable(about, `SMTP_OAUTH_TOKEN_URL gave no access token: HTTP ${status} ${words}`);
  }

  private async ask(): Promise<Reply> {
    const { tokenUrl, clientId, clientSecret, scope, refreshToken } = this.options;
    const form = new URLSearchParams({
      client_id: clientId,
      client_secret: clientSecret,
      ...(refreshToken
        ? { grant_type: 'refresh_token', refresh_token: refreshToken }
        : { grant_type: 'client_credentials' }),
      ...(scope && { scope }),
    });
    const { origin, pathname, search } = new URL(tokenUrl);
    try {
      return await exchange(origin, { path: pathname + search, body: form }, TIMEOUT_MS);
    } catch (error) {
      throw unavailable('outage', `No answer from SMTP_OAUTH_TOKEN_URL: ${messageOf(error)}`);
    }
  }
}
