import type { ReactElement } from 'react';
import { type DeliveryView, EVENT_TYPES, type WebhookView } from '@latchkey/events';
import { Badge, Button, KeyValues, Table, type Tone } from '@latchkey/pages';
import type { Page } from '@latchkey/platform';
import { Form } from '../frame/form.js';
import { InputForm } from '../frame/input-form.js';
import type { Input } from '../frame/inputs.js';
import { Copyable, Link, Paging, Section, StatusBadge, Time } from '../frame/parts.js';

export const RECEIVER: Input = {
  name: 'url',
  label: 'URL',
  required: true,
  placeholder: 'https://app.example.com/webhooks/latchkey',
  hint: 'It is sent the events that are ticked below.',
};

const NEW_WEBHOOK = [RECEIVER, ...EVENT_TYPES.map((name): Input => ({ name, label: name, type: 'flag' }))];
const ALL_TICKED = Object.fromEntries(EVENT_TYPES.map((name) => [name, true]));
const OUTCOMES: Record<DeliveryView['status'], [Tone, string]> = {
  pending: ['warning', 'Pending'],
  delivered: ['success', 'Delivered'],
  failed: ['danger', 'Failed'],
};

export function WebhooksPage({ path, page }: { path: string; page: Page<WebhookView> }): ReactElement {
  return (
    <>
      <Table
        label="Webhooks"
        rows={page.rows}
        empty="No webhooks yet."
        columns={[
          [
            'URL',
            ({ id, url }) => (
              <Link to={`${path}/${id}`}>
                <span className="wrap">{url}</span>
              </Link>
            ),
          ],
          ['Status', ({ status }) => <StatusBadge status={status} />],
          ['Events', ({ events }) => <span className="wrap">{namesOf(events)}</span>],
          ['Created', ({ created_at }) => <Time at={created_at} />],
        ]}
      />
      <Paging nextCursor={page.nextCursor} />
      <Section title="New webhook" about="Events are signed as Standard Webhooks says, and retried for three days.">
        <InputForm action={path} inputs={NEW_WEBHOOK} values={ALL_TICKED} button="Create webhook" />
      </Section>
    </>
  );
}

export function WebhookPage({
  path,
  webhook,
  page,
}: {
  path: string;
  webhook: WebhookView;
  page: Page<DeliveryView>;
}): ReactElement {
  const about = webhook.status === 'disabled' && 'Its receiver answered 410, which stops it for good. Create another.';
  return (
    <>
      <Section title="Webhook" about={about}>
        <KeyValues
          entries={[
            ['URL', <Copyable>{webhook.url}</Copyable>],
            ['Id', <Copyable>{webhook.id}</Copyable>],
            ['Status', <StatusBadge status={webhook.status} />],
            ['Events', namesOf(webhook.events)],
          ]}
        />
        <div className="row">
          <Form action={`${path}/secret`}>
            <Button variant="secondary">Replace secret…</Button>
          </Form>
          <Form action={`${path}/delete`}>
            <Button variant="danger">Delete webhook…</Button>
          </Form>
        </div>
      </Section>
      <h2>Deliveries</h2>
      <Table
        label="Deliveries"
        rows={page.rows}
        empty="No deliveries yet."
        columns={[
          ['When', ({ created_at }) => <Time at={created_at} />],
          ['Event', ({ event_type }) => event_type],
          ['Outcome', ({ status }) => <Badge tone={OUTCOMES[status][0]}>{OUTCOMES[status][1]}</Badge>],
          ['Attempts', ({ attempts }) => attempts],
          [
            'Last answer',
            ({ response_status, last_error }) =>
              last_error ? <span className="wrap">{last_error}</span> : response_status,
          ],
          ['Next attempt', ({ next_attempt_at }) => next_attempt_at && <Time at={next_attempt_at} />],
        ]}
      />
      <Paging nextCursor={page.nextCursor} />
    </>
  );
}

function namesOf(events: string[]): string {
  return events.length === EVENT_TYPES.length ? 'All' : events.join(', ');
}
