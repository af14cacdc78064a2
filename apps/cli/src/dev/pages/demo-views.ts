import type { DemoTokens, DemoUser } from './demo-backend.js';
import { html, type Markup, type Page } from './layout.js';

/** Takes the token out of the address bar and the history, and lets a double click post the form only once. */
export const CALLBACK_SCRIPT = `
history.replaceState(null, '', location.pathname);
document.forms[0].onsubmit = () => { document.querySelector('button').disabled = true; };
`;

export function signInPage(email = '', problem?: string): Page {
  const content = html`<main class="card">
    <h1>Sign in</h1>
    <p>No password: we mail you a link.</p>
    ${alert(problem)}
    <form method="post" action="/dev/demo/send">
      <label for="email">Email address</label>
      <input
        id="email"
        name="email"
        value="${email}"
        placeholder="jane@example.com"
        inputmode="email"
        autocomplete="email"
        autocapitalize="none"
        spellcheck="false"
        required
        autofocus
      />
      <button>Email me a link</button>
    </form>
    <p class="note">This page stands in for your app. Its backend calls Latchkey's API as yours will.</p>
  </main>`;
  return { title: 'Sign in', content };
}

export function sentPage(email: string, hasInbox: boolean, problem?: string): Page {
  const content = html`<main class="card">
    <h1>Check your mail</h1>
    <p>A sign-in link is on its way to <strong>${email}</strong>.</p>
    ${hasInbox ? html`<a class="button" href="/dev/inbox" target="_blank">Open the inbox</a>` : ''}
    <p class="or">or type the code</p>
    ${alert(problem)}
    <form method="post" action="/dev/demo/code">
      <input type="hidden" name="email" value="${email}" />
      <label for="code">8-digit code</label>
      <input id="code" name="code" inputmode="numeric" autocomplete="one-time-code" required />
      <button class="quiet">Sign in with the code</button>
    </form>
    <p class="note"><a href="/dev/demo">Use another address</a></p>
  </main>`;
  return { title: 'Check your mail', content };
}

export function callbackPage(token: string): Page {
  const content = html`<main class="card">
    <h1>Finish signing in</h1>
    <p>One click, and you are in.</p>
    <form method="post" action="/dev/demo/callback">
      <input type="hidden" name="token" value="${token}" />
      <button autofocus>Sign in</button>
    </form>
    <p class="note">Opening this page spent nothing, so a mail scanner cannot use up your link.</p>
  </main>`;
  return { title: 'Finish signing in', content, script: '/dev/demo/callback.js' };
}

export function accountPage(user: DemoUser, tokens: DemoTokens): Page {
  const content = html`<main class="card wide">
    <h1>You are signed in</h1>
    <p>Welcome, <strong>${user.email}</strong>. Your session is in an HttpOnly cookie.</p>
    <form class="actions" method="post">
      <button formaction="/dev/demo/refresh">Refresh tokens</button>
      <button formaction="/dev/demo/sign-out" class="quiet">Sign out</button>
    </form>
    <h2>User</h2>
    <pre id="user">${JSON.stringify(user, null, 2)}</pre>
    <h2>Access token claims</h2>
    <pre id="claims">${JSON.stringify(claimsOf(tokens.access_token), null, 2)}</pre>
  </main>`;
  return { title: 'Signed in', content };
}

export function troublePage(problem: string): Page {
  const content = html`<main class="card">
    <h1>That did not work</h1>
    <p>You are still signed in.</p>
    ${alert(problem)}
    <a class="button" href="/dev/demo">Try again</a>
  </main>`;
  return { title: 'That did not work', content };
}

function alert(problem: string | undefined): Markup | undefined {
  return problem ? html`<p role="alert">${problem}</p>` : undefined;
}

/** For display only, of a token that the API has just accepted or issued: this checks no signature. */
function claimsOf(accessToken: string): unknown {
  return JSON.parse(Buffer.from(accessToken.split('.')[1] ?? '', 'base64url').toString());
}
