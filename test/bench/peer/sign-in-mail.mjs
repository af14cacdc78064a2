// About the size of Latchkey's mail. A plain template string, so the peer pays nothing for rendering.
const FONT = 'font-family:Segoe UI,Helvetica,Arial,sans-serif;word-break:break-word';
const NOTE = `class="muted" style="margin:24px 0 0;font-size:14px;line-height:21px;color:#5b5b66;${FONT}"`;
const TABLE = 'role="presentation" align="center" width="100%" cellpadding="0" cellspacing="0" border="0"';
const BUTTON =
  'display:inline-block;max-width:100%;padding:14px 32px;background-color:#4f46e5;color:#ffffff;line-height:120%;' +
  `border:1px solid #4f46e5;border-radius:8px;font-size:16px;font-weight:600;text-decoration:none;${FONT}`;

const INTRO = 'Here is your link to sign in to Bench.';
const EXPIRY = 'The link works once and expires in 15 minutes.';
const FOOTER = 'If you did not ask to sign in, you can safely ignore this email.';

export function signInMail(to, url) {
  return {
    from: 'Bench <sign-in@example.com>',
    to,
    subject: 'Sign in to Bench',
    text: `Your sign-in link\n\n${INTRO}\n\n${url}\n\n${EXPIRY}\n\n${FOOTER}\n`,
    html: html(url.replaceAll('&', '&amp;')),
  };
}

function html(link) {
  return `<!DOCTYPE html><html dir="ltr" lang="en"><head>
<meta name="viewport" content="width=device-width,initial-scale=1"/>
<meta http-equiv="Content-Type" content="text/html; charset=UTF-8"/>
<meta name="x-apple-disable-message-reformatting"/><meta name="color-scheme" content="light dark"/>
<meta name="format-detection" content="telephone=no"/><title>Sign in to Bench</title>
<style>@media (prefers-color-scheme:dark){body,.page{background:#111113!important}
.card{background:#202024!important;color:#f4f4f5!important}.muted{color:#b4b4bd!important}}</style></head>
<body style="margin:0;background-color:#f4f4f5"><table ${TABLE}><tbody><tr><td class="page" style="padding:32px 12px">
<!--[if mso]><table role="presentation" align="center" width="520"><tr><td><![endif]-->
<table ${TABLE} lang="en" dir="ltr" style="max-width:520px;text-align:left"><tbody><tr>
<td class="card" style="padding:32px 28px;background-color:#ffffff;border-radius:12px;color:#18181b;${FONT}">
<p style="margin:0 0 24px;font-size:17px;font-weight:700;${FONT}">Bench</p>
<h1 style="margin:0 0 12px;font-size:24px;line-height:32px;${FONT}">Your sign-in link</h1>
<p style="margin:0 0 24px;font-size:16px;line-height:24px;${FONT}">${INTRO}</p>
<a class="button" href="${link}" target="_blank" style="${BUTTON}">Sign in</a>
<p ${NOTE}>${EXPIRY}</p>
<p ${NOTE}>If the button does not work, paste this link into your browser:</p>
<p ${NOTE}>${link}</p></td></tr>
<tr><td style="padding:0 28px;${FONT}"><p ${NOTE}>${FOOTER}</p></td></tr></tbody></table>
<!--[if mso]></td></tr></table><![endif]--></td></tr></tbody></table></body></html>`;
}
