import { Param } from '@nestjs/common';
import { Applications, type ApplicationView } from '@latchkey/applications';
import type { Change } from '@latchkey/console';
import { EVENT_TYPES, presentDelivery, presentWebhook, WebhookDeliveries, Webhooks } from '@latchkey/events';
import type { Rows } from '@latchkey/platform';
import { CreateWebhookDto } from '../../admin/webhooks.dto.js';
import { validate } from '../../http/input/validate.js';
import { showTab } from '../applications/application-page.js';
import { readInputs } from '../frame/inputs.js';
import { NewSecret } from '../frame/new-secret.js';
import { Time } from '../frame/parts.js';
import { applicationPath } from '../frame/paths.js';
import { ConsoleController, Shows, Takes, Visiting } from '../frame/routes.js';
import { type Html, Visit } from '../frame/visit.js';
import { RECEIVER, WebhookPage, WebhooksPage } from './pages.js';

interface Ids {
  id: string;
  webhook_id: string;
}

const pathOf = ({ id, webhook_id }: Ids): string => applicationPath(id, `/webhooks/${webhook_id}`);

@ConsoleController('/applications/:id/webhooks')
export class WebhooksController {
  constructor(
    private readonly applications: Applications,
    private readonly webhooks: Webhooks,
    private readonly deliveries: WebhookDeliveries,
  ) {}

  @Shows()
  async list(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const application = await this.applications.get(id);
    const { rows, nextCursor } = await this.webhooks.list(id, { cursor: visit.param('cursor') });
    const content = (
      <WebhooksPage path={applicationPath(id, '/webhooks')} page={{ rows: rows.map(presentWebhook), nextCursor }} />
    );
    return showTab(visit, application, 'Webhooks', content);
  }

  @Takes()
  async create(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const application = await this.applications.get(id);
    const create = async (): Promise<Html> => {
      const ticked = EVENT_TYPES.filter((type) => visit.form.has(type));
      const { url, events } = validate(CreateWebhookDto, { ...readInputs([RECEIVER], visit.form), events: ticked });
      const { webhook, secret } = await visit.record(
        { action: 'webhook.create', application },
        () => this.webhooks.create(id, url, events),
        (created) => ({ subject: created.webhook.id }),
      );
      const content = (
        <NewSecret
          title="Signing secret"
          about="The receiver checks each delivery with it."
          secret={secret}
          next={pathOf({ id, webhook_id: webhook.id })}
        />
      );
      return showTab(visit, application, 'Webhooks', content);
    };
    return visit.attempt(create, () => this.list(visit, id));
  }

  @Shows('/:webhook_id')
  async show(@Visiting() visit: Visit, @Param() ids: Ids): Promise<Html> {
    const [application, webhook] = await this.find(ids);
    const { rows, nextCursor } = await this.deliveries.list(webhook, { cursor: visit.param('cursor') });
    const content = (
      <WebhookPage
        path={pathOf(ids)}
        webhook={presentWebhook(webhook)}
        page={{ rows: rows.map(presentDelivery), nextCursor }}
      />
    );
    return showTab(visit, application, 'Webhooks', content);
  }

  @Takes('/:webhook_id/secret')
  async rotateSecret(@Visiting() visit: Visit, @Param() ids: Ids): Promise<Html> {
    const [application, { url }] = await this.find(ids);
    const back = pathOf(ids);
    if (!visit.isConfirmed) {
      const consequence = `For a day, deliveries to ${url} carry both signatures. After that it needs the new secret.`;
      return visit.ask({ title: "Replace this webhook's secret?", consequence, button: 'Replace secret', back });
    }
    const change: Change = { action: 'webhook.rotate_secret', application, subject: ids.webhook_id };
    const rotated = await visit.record(change, () => this.webhooks.rotateSecret(ids.id, ids.webhook_id));
    const about = (
      <>
        The old one signs too, until <Time at={rotated.previous_secret_expires_at} />.
      </>
    );
    const content = <NewSecret title="New signing secret" about={about} secret={rotated.secret} next={back} />;
    return showTab(visit, application, 'Webhooks', content);
  }

  @Takes('/:webhook_id/delete')
  async delete(@Visiting() visit: Visit, @Param() ids: Ids): Promise<Html> {
    const [application, { url }] = await this.find(ids);
    if (!visit.isConfirmed) {
      const consequence = `Nothing more is sent to ${url}, not even what is pending. This cannot be undone.`;
      return visit.ask({ title: 'Delete this webhook?', consequence, button: 'Delete webhook', back: pathOf(ids) });
    }
    const change: Change = { action: 'webhook.delete', application, subject: ids.webhook_id };
    const next = applicationPath(ids.id, '/webhooks');
    return visit.apply(change, () => this.webhooks.delete(ids.id, ids.webhook_id), next);
  }

  private find({ id, webhook_id }: Ids): Promise<[ApplicationView, Rows.Webhook]> {
    return Promise.all([this.applications.get(id), this.webhooks.get(id, webhook_id)]);
  }
}
