import { CreateWebhookDto, validate } from '@latchkey/api';
import { presentDelivery, presentWebhook, WebhookDeliveries, Webhooks } from '@latchkey/events';
import { wholeList } from '@latchkey/platform';
import { withApplication } from '../command-context.js';
import { confirm, type Confirmable } from '../terminal/confirm.js';
import { type ForApplication, type ListOptions, print, printRecord, printTable } from '../terminal/output.js';

const SHOWN_ONCE = 'Keep the secret now: it is not shown again.';

function withWebhooks<T>({ app }: ForApplication, work: (webhooks: Webhooks, id: string) => Promise<T>): Promise<T> {
  return withApplication(app, ({ id }, services) => work(services.get(Webhooks), id));
}

export async function create(options: ForApplication & { url: string; event?: string[] }): Promise<void> {
  const { url, events } = validate(CreateWebhookDto, { url: options.url, events: options.event });
  const { webhook, secret } = await withWebhooks(options, (webhooks, id) => webhooks.create(id, url, events));
  printRecord(options, { ...presentWebhook(webhook), secret }, SHOWN_ONCE);
}

export async function list(options: ForApplication): Promise<void> {
  const page = await withWebhooks(options, (webhooks, id) => wholeList((query) => webhooks.list(id, query)));
  const rows = page.rows.map(presentWebhook);
  printTable(options, { ...page, rows }, ['id', 'url', 'status', 'created_at', 'events'], 'No webhooks.');
}

/** It erases nobody's data, so only a person at a terminal is asked. */
export async function remove(webhookId: string, options: ForApplication & Confirmable): Promise<void> {
  await withWebhooks(options, async (webhooks, id) => {
    const { url } = await webhooks.get(id, webhookId);
    if (process.stdin.isTTY) await confirm(options, `Stop posting events to ${url}?`, 'Nothing was deleted');
    await webhooks.delete(id, webhookId);
  });
  print(options, { success: true }, `Deleted ${webhookId}.`);
}

export async function rotateSecret(webhookId: string, options: ForApplication): Promise<void> {
  printRecord(options, await withWebhooks(options, (webhooks, id) => webhooks.rotateSecret(id, webhookId)), SHOWN_ONCE);
}

export async function deliveries(webhookId: string, options: ListOptions): Promise<void> {
  const page = await withApplication(options.app, async ({ id }, services) => {
    const webhook = await services.get(Webhooks).get(id, webhookId);
    return services.get(WebhookDeliveries).list(webhook, { limit: options.limit });
  });
  printTable(
    options,
    { ...page, rows: page.rows.map(presentDelivery) },
    ['event_id', 'event_type', 'created_at', 'status', 'attempts', 'next_attempt_at', 'last_error'],
    'No deliveries.',
  );
}
