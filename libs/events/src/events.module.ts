import { Module } from '@nestjs/common';
import { EventLog } from './event-log.js';
import { WebhookDeliveries } from './webhooks/deliveries.js';
import { WebhookOutbox } from './webhooks/webhook-outbox.js';
import { Webhooks } from './webhooks/webhooks.js';

const services = [EventLog, Webhooks, WebhookDeliveries, WebhookOutbox];

@Module({ providers: services, exports: services })
export class EventsModule {}
