import { GREYLISTED, UNKNOWN } from './relay.mjs';
import { patientFetch } from './stage.mjs';

/** A request for each thing that can become of a mail, and an address that is throttled. */
export async function mailOutcomes({ url, settings, latchkey, mail, settled }) {
  async function report({ id, email }, event) {
    const response = await patientFetch(`${url}/v1/mail/feedback/postmark`, {
      method: 'POST',
      headers: { authorization: `Basic ${btoa(`latchkey:${settings.MAIL_FEEDBACK_SECRET}`)}` },
      body: JSON.stringify({ ...event, Recipient: email, Email: email, Metadata: { latchkey_id: id } }),
    });
    if (!response.ok) throw new Error(`Feedback was answered with ${response.status}`);
    return { id, email };
  }
  async function unsent(email) {
    return { id: (await settled(await latchkey.send({ email }))).id, email };
  }

  const bounce = { RecordType: 'Bounce', Type: 'HardBounce', TypeCode: 1, Details: '550 5.2.1 Mailbox disabled' };
  const complaint = { RecordType: 'SpamComplaint', Type: 'SpamComplaint', TypeCode: 512 };
  const outcomes = {
    failed: await unsent(UNKNOWN),
    delivered: await report(await mail(GREYLISTED), { RecordType: 'Delivery' }),
    complained: await report(await mail('annoyed@example.com'), complaint),
    bounced: await report(await mail('gone@example.com'), bounce),
  };

  // The application allows two sends, which this address now has had.
  const throttled = await unsent('gone@example.com');
  const refusal = await latchkey.send({ email: throttled.email }).catch((error) => error);
  if (refusal.code !== 'rate_limit_exceeded') throw new Error('A third send was not throttled');
  return { ...outcomes, suppressed: throttled };
}
