import express from 'express';
import { Latchkey, LatchkeyError, LatchkeyUser } from 'latchkey-client';
import { accountPage, callbackPage, loginPage, sentPage, troublePage } from './pages.js';

const { LATCHKEY_URL: url, LATCHKEY_KEY: key, LATCHKEY_SECRET: secret, HOST = '127.0.0.1', PORT = 4000 } = process.env;
if (!url || !key || !secret) {
  console.error('Set LATCHKEY_URL, LATCHKEY_KEY and LATCHKEY_SECRET, which Latchkey prints when it starts.');
  process.exit(1);
}
// Never from a request's Host header, or a stranger could have links lead to a site of their own.
const origin = new URL(process.env.APP_URL ?? `http://127.0.0.1:${PORT}`).origin;

const COOKIE = { httpOnly: true, sameSite: 'lax', secure: origin.startsWith('https:') };
const MINUTE = 60_000;

const latchkey = new Latchkey({ url, key, secret });
const app = express();

app.use(express.urlencoded(), (request, response, next) => {
  response.set({ 'Cache-Control': 'no-store', 'Referrer-Policy': 'same-origin', 'X-Frame-Options': 'DENY' });
  // Another site's form must not sign anyone in or out.
  if (request.method !== 'POST' || request.get('Origin') === origin) return next();
  response.status(403).send(troublePage(`Forms are taken only from ${origin}.`));
});

app.get('/', async (request, response) => {
  const user = await currentUser(request, response);
  response.send(user ? accountPage(user) : loginPage());
});

app.post('/login', async (request, response) => {
  // This throws on a 400, 429 or 503, so nobody is told to wait for a mail that will not come.
  await latchkey.send({ email: request.body?.email, redirect_url: `${origin}/callback`, ...device(request) });
  response.redirect(303, '/sent');
});

app.get('/sent', (_request, response) => response.send(sentPage()));

// Mail scanners follow links, so GET verifies nothing. It moves the token from the URL to a cookie, and shows a button.
app.get('/callback', (request, response) => {
  const { token } = request.query;
  if (typeof token === 'string') {
    return response.cookie('link_token', token, { ...COOKIE, maxAge: 15 * MINUTE }).redirect(303, '/callback');
  }
  return cookie(request, 'link_token') ? response.send(callbackPage()) : response.redirect(303, '/');
});

app.post('/callback', async (request, response) => {
  const token = cookie(request, 'link_token');
  if (token) {
    // Whatever comes of it, a reload must not verify again.
    response.clearCookie('link_token', COOKIE);
    keepSession(response, await latchkey.verify({ token, ...device(request) }));
  }
  response.redirect(303, '/');
});

app.post('/logout', async (request, response) => {
  const refresh_token = cookie(request, 'refresh_token');
  if (refresh_token) await latchkey.revoke({ refresh_token });
  dropSession(response);
  response.redirect(303, '/');
});

app.use((error, _request, response, next) => {
  if (!(error instanceof LatchkeyError)) return next(error);
  const advice = adviceFor(error);
  if (advice) return response.status(error.status).send(loginPage(advice));
  console.error(`Latchkey: ${error.code}: ${error.message}`, error.requestId ?? '');
  response.status(503).send(troublePage('Signing in is not available just now. Try again in a moment.'));
});

app.listen(PORT, HOST, (error) => {
  if (error) throw error;
  console.log(`Open ${origin}`);
});

/** What the person can put right. Anything else is for the operator. */
function adviceFor({ code, details, message }) {
  if (code === 'validation_error' && details.field === 'email') return message;
  if (code === 'rate_limit_exceeded') return `Too many links. Try again in ${Math.ceil(details.retry_after / 60)} min.`;
  if (code === 'invalid_token') return `That link is ${details.reason ?? 'not valid'}. Ask for a new one.`;
}

async function currentUser(request, response) {
  const [accessToken, refresh_token] = [cookie(request, 'access_token'), cookie(request, 'refresh_token')];
  const user = accessToken && (await new LatchkeyUser({ url, key, accessToken }).getProfile().catch(ifTokenIsDead));
  if (user || !refresh_token) return user;

  const renewed = await latchkey.refresh({ refresh_token }).catch(ifTokenIsDead);
  if (renewed) keepSession(response, renewed);
  else dropSession(response);
  return renewed?.user;
}

/** Swallows only that. An outage must not sign anyone out. */
function ifTokenIsDead(error) {
  if (error.code !== 'invalid_token') throw error;
}

function keepSession(response, { tokens }) {
  response.cookie('access_token', tokens.access_token, { ...COOKIE, maxAge: tokens.expires_in * 1000 });
  response.cookie('refresh_token', tokens.refresh_token, { ...COOKIE, maxAge: 30 * 24 * 60 * MINUTE });
}

function dropSession(response) {
  response.clearCookie('access_token', COOKIE).clearCookie('refresh_token', COOKIE);
}

/** Tokens hold nothing that needs decoding. */
function cookie(request, name) {
  return new RegExp(`(?:^|; *)${name}=([\\w.-]+)`).exec(request.get('Cookie') ?? '')?.[1];
}

/** Behind a proxy, set Express's `trust proxy`, or every visitor shares one address and one throttle. */
function device(request) {
  return { client_ip: request.ip, user_agent: request.get('User-Agent') };
}
