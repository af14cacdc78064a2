import { Browser } from './browser.mjs';
import { newPkce } from './stage.mjs';

const redirect_uri = 'https://client.example.com/callback';

function authorizeUrl({ issuer, client_id }, more) {
  const usual = { client_id, redirect_uri, response_type: 'code', scope: 'openid offline_access', state: 'kept' };
  return `${issuer}/authorize?${new URLSearchParams({ ...usual, ...more })}`;
}

const codeAt = async (browser, url) => new URL((await browser.open(url)).location).searchParams.get('code');

/** A new browser, on the page that waits for the mail. */
async function ask(stage, client, email) {
  const browser = new Browser(stage);
  const { url } = await browser.submit(await browser.open(authorizeUrl(client)), { email });
  return { browser, waiting: { email, page: url, cookies: browser.cookies } };
}

async function askAndRead(stage, client, email) {
  const { browser, waiting } = await ask(stage, client, email);
  await stage.settled({ id: /mlr_\w+/.exec(waiting.page)[0] });
  return { browser, waiting: { ...waiting, ...(await stage.read(email)) } };
}

/** Two clients, a browser that has signed in, and two that wait. */
export async function signInHosted(stage) {
  const create = (more) => stage.admin.createClient(stage.application.id, { redirect_uris: [redirect_uri], ...more });
  const client = await create({ name: 'Wiki', post_logout_redirect_uris: ['https://client.example.com/signed-out'] });
  const public_client = await create({ name: 'Phone', public: true });
  const { issuer, client_id, client_secret } = client;
  const token = async (fields) =>
    JSON.parse((await new Browser(stage).open(`${issuer}/token`, { client_id, client_secret, ...fields })).text);

  const { browser, waiting: signed_in } = await askAndRead(stage, client, 'hosted@example.com');
  const redeem = async (url) =>
    token({ grant_type: 'authorization_code', redirect_uri, code: await codeAt(browser, url) });
  const { refresh_token } = await redeem(signed_in.link);
  return {
    client,
    public_client,
    signed_in,
    tokens: await token({ grant_type: 'refresh_token', refresh_token }),
    other_tokens: await redeem(authorizeUrl(client)),
    awaits_link: (await askAndRead(stage, client, 'hosted-link@example.com')).waiting,
    awaits_code: (await askAndRead(stage, client, 'hosted-code@example.com')).waiting,
  };
}

/** With no worker, the mail stays queued, and the code is not deleted when its minute is over. */
export async function leaveHosted(stage, { client, public_client, signed_in }) {
  const { code_verifier, code_challenge } = newPkce();
  const url = authorizeUrl(public_client, { code_challenge, code_challenge_method: 'S256', nonce: 'once' });
  return {
    unspent: { code: await codeAt(new Browser(stage, signed_in.cookies), url), code_verifier },
    queued: (await ask(stage, client, 'hosted-queued@example.com')).waiting,
  };
}
