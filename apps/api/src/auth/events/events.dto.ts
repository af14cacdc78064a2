import { ApiProperty, ApiSchema } from '@nestjs/swagger';
import { EVENT_TYPES, type EventType, type EventView } from '@latchkey/events';
import { PageQueryDto } from '../../http/answers.js';
import { Choice, Text } from '../../http/input/fields.js';
import { AnyObject, Id, Time } from '../../http/openapi/properties.js';

export class EventQueryDto extends PageQueryDto {
  @Text({ description: 'Only those of this user', minLength: 1 })
  user_id?: string;

  @Choice(EVENT_TYPES, { description: 'Only those of this type' })
  type?: EventType;
}

@ApiSchema({ name: 'Event' })
export class EventDto implements EventView {
  @Id('evt') id!: string;
  @ApiProperty({ enum: EVENT_TYPES }) type!: string;
  @Time() created_at!: string;
  @AnyObject({ user_id: 'usr_…', email: 'jane@example.com' }) data!: object;
}
