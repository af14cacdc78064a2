import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Application } from '@latchkey/applications';
import { EventLog, presentEvent } from '@latchkey/events';
import { CallingApplication } from '../../http/access.guard.js';
import { answerPage, type PageAnswer } from '../../http/answers.js';
import { Operation } from '../../http/operation.js';
import { EventDto, EventQueryDto } from './events.dto.js';

@ApiTags('Events')
@Controller('v1/auth/events')
export class EventsController {
  constructor(private readonly events: EventLog) {}

  @Get()
  @Operation({ access: 'server', summary: 'List events', query: EventQueryDto, returns: [EventDto] })
  async listEvents(
    @CallingApplication() application: Application,
    @Query() query: EventQueryDto,
  ): Promise<PageAnswer<EventDto>> {
    const filter = { userId: query.user_id, type: query.type };
    return answerPage(await this.events.list(application.id, filter, query), presentEvent);
  }
}
