import { setTimeout as sleep } from 'node:timers/promises';
import { newPkce } from './stage.mjs';

/** A session that has been refreshed, and a mailed link of each kind. It leaves the application in confirm mode. */
export async function mailLinks({ application, admin, latchkey, mail, mailed }) {
  await latchkey.createUser({ email: 'zoë@example.com', name: 'Zoë', claims: { role: 'owner' } });
  const used = await mail('zoë@example.com');
  const first = (await latchkey.verify({ token: used.token })).tokens;
  const { user, tokens } = await latchkey.refresh({ refresh_token: first.refresh_token });

  const { code_verifier, code_challenge } = newPkce();
  const mover = await latchkey.createUser({ email: 'moving@example.com' });
  const change = await latchkey.requestEmailChange(mover.id, { email: 'moving@example.org' });
  const links = {
    used,
    pkce: { ...(await mail('pkce@example.com', { code_challenge })), code_verifier },
    direct: await mail('direct@example.com'),
    coded: await mail('code@example.com'),
    invitation: await mailed(await latchkey.invite({ email: 'invited@example.com', inviter_name: 'Sam' })),
    change: { ...(await mailed(change)), user_id: mover.id },
  };

  await admin.updateApplication(application.id, { link_mode: 'confirm' });
  await sleep(5000); // A change takes up to this long to reach every process.
  return { user, tokens, links: { ...links, confirm: await mail('confirm@example.com') } };
}

/** A user who has signed in, and holds the link that would move them. */
export async function mailMove({ latchkey, mail, mailed }) {
  const signIn = await mail('moved@example.com');
  const { user } = await latchkey.verify({ token: signIn.token });
  const { token, email } = await mailed(await latchkey.requestEmailChange(user.id, { email: 'moved@example.org' }));
  return { user_id: user.id, from: user.email, to: email, sign_in_id: signIn.id, token };
}

/** With no worker, these stay in the outboxes. So does the notice of the move. */
export async function queueLinks({ application, admin, latchkey }, user, move) {
  const queue = async (email, request) => ({ email, ...(await request({ email })) });
  const mover = await latchkey.createUser({ email: 'leaving@example.com' });
  await latchkey.verify({ token: move.token });
  const queued = {
    queued: await queue('queued@example.com', (body) => latchkey.send(body)),
    queued_invitation: await queue('awaited@example.com', (body) => latchkey.invite({ ...body, inviter_name: 'Sam' })),
    queued_change: {
      ...(await queue('leaving@example.org', (body) => latchkey.requestEmailChange(mover.id, body))),
      user_id: mover.id,
    },
  };

  // The test points the webhook at a server of its own.
  const webhook = await admin.createWebhook(application.id, { url: 'http://127.0.0.1/hook', events: ['user.updated'] });
  await latchkey.updateUser(user.id, { metadata: { plan: 'pro' } });
  const { secret } = await admin.rotateWebhookSecret(application.id, webhook.id);
  return { ...queued, webhook: { ...webhook, new_secret: secret } };
}
