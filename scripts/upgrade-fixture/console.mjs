import { Browser } from './browser.mjs';

export const ADMINS = ['admin@example.com', 'deputy@example.com'];

const askForLink = (stage, email) => new Browser(stage).open(`${stage.publicUrl}/console/sign-in`, { email });

/** The first admin signs in, disables a user, and is mailed a further link. */
export async function useConsole(stage) {
  const [email] = ADMINS;
  const root = `${stage.publicUrl}/console`;
  const mailToken = async () => (await askForLink(stage, email), (await stage.read(email)).token);
  const browser = new Browser(stage);
  const { text } = await browser.open(`${root}/enter`, { token: await mailToken() });
  const [, form_token] = /name="form_token" value="([^"]+)"/.exec(text);

  const { id, email: disabled } = await stage.latchkey.createUser({ email: 'disabled@example.com' });
  await browser.open(`${root}/applications/${stage.application.id}/users/${id}/disable`, {
    form_token,
    confirmed: 'yes',
  });
  const cookie = Object.entries(browser.cookies)[0].join('=');
  return { admins: ADMINS, cookie, form_token, token: await mailToken(), disabled: { id, email: disabled } };
}

export async function queueConsoleLink(stage) {
  await askForLink(stage, ADMINS[1]);
}
