export { EventLog, recordEventsSql } from './event-log.js';
export { EVENT_TYPES, type EventType, type EventView, presentEvent } from './event.js';
export { EventsModule } from './events.module.js';
export * from './lock-out-statements.js';
export * from './webhooks/deliveries.js';
export { postEvent } from './webhooks/post.js';
export { isPublicAddress } from './webhooks/public-address.js';
export { afterAttempt, type AttemptResult, type ClaimedDelivery, WebhookOutbox } from './webhooks/webhook-outbox.js';
export * from './webhooks/webhooks.js';
