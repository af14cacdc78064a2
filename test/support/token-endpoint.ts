import { randomBytes } from 'node:crypto';
import { startSite } from './site.js';

export const CLIENT = { id: 'latchkey-client', secret: 'c8Q~client+secret/value' };
export const MICROSOFT_SCOPE = 'https://outlook.office365.com/.default';
export const REFRESH_TOKEN = '1//0gRefresh-token_value';

/** Issues tokens for SMTP: by client credentials as Microsoft does, and for a refresh token as Google does. */
export async function startTokenEndpoint() {
  /** The live ones. A relay that is given this list takes them. */
  const tokens: string[] = [];
  const issued: string[] = [];
  const state = { secret: CLIENT.secret };

  function answer(form: URLSearchParams): [number, object] {
    if (form.get('client_id') !== CLIENT.id || form.get('client_secret') !== state.secret) {
      return [401, { error: 'invalid_client', error_description: 'Invalid client secret provided.' }];
    }
    const grant = form.get('grant_type');
    if (grant === 'refresh_token') {
      if (form.get('refresh_token') !== REFRESH_TOKEN) return [400, { error: 'invalid_grant' }];
    } else if (grant !== 'client_credentials') return [400, { error: 'unsupported_grant_type' }];
    else if (form.get('scope') !== MICROSOFT_SCOPE) return [400, { error: 'invalid_scope' }];
    const token = `ya29.${randomBytes(24).toString('base64url')}`;
    for (const list of [tokens, issued]) list.push(token);
    return [200, { token_type: 'Bearer', expires_in: 3599, access_token: token }];
  }

  const { url } = await startSite(({ method, headers, body }, response) => {
    const isForm = method === 'POST' && headers['content-type']?.includes('x-www-form-urlencoded');
    const [status, json] = isForm ? answer(new URLSearchParams(body)) : [400, { error: 'invalid_request' }];
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(json));
  });
  return Object.assign(state, { tokens, issued, url: `${url}/token` });
}
