export const STYLES = `
:root {
  color-scheme: light dark;
  --page: #f5f5fa; --card: #fff; --ink: #1a1a2b; --soft: #5a5a70; --line: #dfdfea; --field: #8b8ba0;
  --accent: #4f46e5; --on-accent: #fff; --tint: #eeedfe; --bad: #a61b1b; --bad-tint: #fdeeee;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #111119; --card: #1b1b27; --ink: #ededf5; --soft: #a5a5ba; --line: #313144; --field: #70708a;
    --accent: #a5a0ff; --on-accent: #15132e; --tint: #272546; --bad: #ffb1b1; --bad-tint: #3b1d22;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
body {
  margin: 0; min-height: 100vh; padding: 0 1rem 1rem; color: var(--ink); font: 1rem/1.5 system-ui, sans-serif;
  background: radial-gradient(60rem 26rem at 50% 0, var(--tint), transparent) no-repeat var(--page);
}
a { color: var(--accent); }
h1 { margin: 0 0 .25rem; font-size: 1.5rem; line-height: 1.25; letter-spacing: -.02em; }
h2 { margin: 1.5rem 0 .5rem; font-size: 1rem; }
p { margin: 0 0 1.25rem; color: var(--soft); overflow-wrap: anywhere; }
strong { color: var(--ink); }
pre { margin: 0; font: .8125rem/1.6 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }

header { display: flex; align-items: center; justify-content: space-between; max-width: 72rem; height: 4rem; margin: auto; }
nav { display: flex; gap: 1.25rem; }
nav a { color: var(--soft); text-decoration: none; }
nav a:hover { color: var(--accent); }
.brand { display: flex; align-items: center; gap: .5rem; font-weight: 700; }
.brand svg {
  width: 1.875rem; padding: .25rem; border-radius: .5rem; background: var(--accent);
  fill: none; stroke: var(--on-accent); stroke-width: 2.25; stroke-linecap: round;
}

main { border: 1px solid var(--line); border-radius: 1rem; background: var(--card); box-shadow: 0 12px 32px -16px #1a1a2b33; }
.card { max-width: 27rem; margin: 8vh auto 0; padding: clamp(1.25rem, 5vw, 2.25rem); }
.card.wide { max-width: 44rem; margin-top: 1rem; }
.card pre { padding: .875rem 1rem; border-radius: .625rem; background: var(--page); }
label { display: block; margin-bottom: .375rem; font-size: .875rem; font-weight: 600; }
input, button, .button { width: 100%; padding: .6875rem 1rem; border-radius: .625rem; font: inherit; }
input { margin-bottom: .875rem; border: 1px solid var(--field); background: none; color: inherit; }
#code { font-family: ui-monospace, monospace; letter-spacing: .25em; }
button, .button {
  display: block; border: 0; background: var(--accent); color: var(--on-accent);
  font-weight: 600; text-align: center; text-decoration: none; cursor: pointer;
}
button:hover, .button:hover { filter: brightness(1.08); }
.quiet, [aria-pressed='false'] { background: var(--tint); color: var(--accent); }
.actions { display: flex; flex-wrap: wrap; gap: .625rem; }
.actions button { width: auto; padding: .4375rem 1rem; }
.or { display: flex; align-items: center; gap: .75rem; margin: 1.25rem 0; font-size: .875rem; }
.or::before, .or::after { content: ''; flex: 1; border-top: 1px solid var(--line); }
.note { margin: 1.25rem 0 0; font-size: .875rem; }
[role='alert'] { padding: .625rem .875rem; border-radius: .625rem; background: var(--bad-tint); color: var(--bad); }

.inbox { display: grid; grid-template-columns: 20rem 1fr; max-width: 72rem; height: calc(100vh - 5rem); margin: auto; overflow: hidden; }
.inbox > div { overflow-y: auto; border-right: 1px solid var(--line); }
.inbox h1, .inbox > div > p { margin: 1rem 1.25rem; }
#mails { margin: 0; padding: 0; list-style: none; }
#mails button {
  padding: .75rem 1.25rem; border-top: 1px solid var(--line); border-radius: 0; outline-offset: -2px;
  background: none; color: var(--soft); font-size: .875rem; font-weight: 400; text-align: start; overflow-wrap: anywhere;
}
#mails strong { display: block; }
#mails [aria-current='true'] { background: var(--tint); box-shadow: inset 3px 0 var(--accent); }
#reader { display: flex; flex-direction: column; min-width: 0; min-height: 0; }
.heading {
  display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: .5rem;
  padding: .875rem 1.25rem; border-bottom: 1px solid var(--line);
}
.heading h2, .heading p { margin: 0; }
#html, #text { flex: 1; width: 100%; min-height: 0; border: 0; }
#html { background: #fff; }
#text { padding: 1.25rem; overflow-y: auto; }
@media (max-width: 44rem) {
  .card pre { padding: .75rem .625rem; font-size: .6875rem; }
  .inbox { display: block; height: auto; }
  .inbox > div { max-height: 14rem; border: solid var(--line); border-width: 0 0 1px; }
  #reader { height: 85vh; }
}
`;
