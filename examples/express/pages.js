const escape = (text) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const page = (title, content) => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; }
  main { max-width: 22rem; margin: 12vh auto; padding: 1rem; }
  input, button { box-sizing: border-box; width: 100%; margin: .25rem 0; padding: .5rem; font: inherit; }
</style>
<main><h1>${title}</h1>${content}</main>
</html>`;

const alert = (problem) => (problem ? `<p role="alert">${escape(problem)}</p>` : '');

export const loginPage = (problem) =>
  page(
    'Sign in',
    `${alert(problem)}
    <form method="post" action="/login">
      <label>Email address <input name="email" inputmode="email" autocomplete="email" required autofocus></label>
      <button>Email me a link</button>
    </form>`,
  );

export const sentPage = () => page('Check your mail', '<p>Your link is on its way.</p>');

// The button turns itself off, so that a double click posts once.
export const callbackPage = () =>
  page(
    'Finish signing in',
    `<form method="post" action="/callback" onsubmit="this.querySelector('button').disabled = true">
      <button autofocus>Sign in</button>
    </form>`,
  );

export const accountPage = (user) =>
  page(
    'Signed in',
    `<p>You are ${escape(user.email)}.</p>
    <form method="post" action="/logout"><button>Sign out</button></form>`,
  );

export const troublePage = (problem) => page('That did not work', `${alert(problem)}<a href="/">Start again</a>`);
