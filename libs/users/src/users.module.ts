import { Module } from '@nestjs/common';
import { EventsModule } from '@latchkey/events';
import { UserTransfer } from './transfer/user-transfer.js';
import { Users } from './users.js';

const services = [Users, UserTransfer];

@Module({ imports: [EventsModule], providers: services, exports: services })
export class UsersModule {}
