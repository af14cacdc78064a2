import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  Database,
  findPage,
  formatTime,
  invalid,
  newId,
  notFound,
  type Page,
  type PageQuery,
  type Rows,
  Vault,
} from '@latchkey/platform';
import { EVENT_TYPES, type EventType } from '../event.js';

export interface WebhookView {
  id: string;
  url: string;
  events: string[];
  status: 'active' | 'disabled';
  created_at: string;
}

export function presentWebhook({ id, url, events, disabledAt, createdAt }: Rows.Webhook): WebhookView {
  return { id, url, events, status: disabledAt ? 'disabled' : 'active', created_at: formatTime(createdAt) };
}

@Injectable()
export class Webhooks {
  constructor(
    private readonly db: Database,
    private readonly vault: Vault,
  ) {}

  async create(
    applicationId: string,
    url: string,
    events: readonly EventType[] = EVENT_TYPES,
  ): Promise<{ webhook: Rows.Webhook; secret: string }> {
    const id = newId('whk');
    const secret = randomBytes(32);
    const data = {
      id,
      applicationId,
      url: receiverUrl(url),
      events: [...new Set(events)],
      secret: this.vault.seal(id, secret),
    };
    const webhook = await this.db.transaction((tx) => tx.webhook.create({ data }));
    return { webhook, secret: `whsec_${secret.toString('base64')}` };
  }

  list(applicationId: string, query: PageQuery): Promise<Page<Rows.Webhook>> {
    return findPage(query, (slice) => this.db.webhook.findMany({ ...slice, where: { ...slice.where, applicationId } }));
  }

  async get(applicationId: string, id: string): Promise<Rows.Webhook> {
    const webhook = await this.db.webhook.findFirst({ where: { id, applicationId } });
    if (!webhook) throw notFound('webhook');
    return webhook;
  }

  /** Its pending deliveries end as failed when they next come due. */
  async delete(applicationId: string, id: string): Promise<void> {
    const { count } = await this.db.transaction((tx) => tx.webhook.deleteMany({ where: { id, applicationId } }));
    if (count === 0) throw notFound('webhook');
  }

  async disable(id: string): Promise<void> {
    await this.db.webhook.updateMany({ where: { id }, data: { disabledAt: new Date() } });
  }
}

/** Whether the host is private is decided on each connection, since what a name resolves to can change. */
function receiverUrl(text: string): string {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol)) throw invalid('url', 'must be an absolute http:// or https:// URL');
  if (url.username || url.password) throw invalid('url', 'may not hold credentials; check the signature instead');
  return url.href;
}
