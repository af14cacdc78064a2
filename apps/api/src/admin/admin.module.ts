import { Module } from '@nestjs/common';
import { AccountsModule } from '@latchkey/accounts';
import { ApplicationsModule } from '@latchkey/applications';
import { EventsModule } from '@latchkey/events';
import { ApplicationsController } from './applications.controller.js';
import { WebhooksController } from './webhooks.controller.js';

@Module({
  imports: [AccountsModule, ApplicationsModule, EventsModule],
  controllers: [ApplicationsController, WebhooksController],
})
export class AdminModule {}
