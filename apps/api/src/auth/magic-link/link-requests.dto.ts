import { ApiProperty, ApiSchema } from '@nestjs/swagger';
import type { LinkRequestView } from '@latchkey/magic-links';
import { Id, TextOrNull, Time } from '../../http/openapi/properties.js';

@ApiSchema({ name: 'LinkRequest' })
export class LinkRequestDto implements LinkRequestView {
  @Id('mlr') id!: string;
  @TextOrNull('jane@example.com', 'Null once its user has been deleted') email!: string | null;
  @ApiProperty({ type: String, enum: ['pending', 'used', 'retired', 'expired'] }) status!: LinkRequestView['status'];

  @ApiProperty({
    type: String,
    enum: ['queued', 'sent', 'failed', 'suppressed', 'none'],
    description: '`sent`: the relay accepted it. `suppressed`: it was withheld on purpose. `none`: a generated link',
  })
  delivery!: LinkRequestView['delivery'];

  @ApiProperty({ type: 'integer', example: 1 }) attempts!: number;
  @TextOrNull(null, "The last failure's cause, with the relay's own answer") last_error!: string | null;
  @Time() created_at!: string;
  @Time(undefined, { nullable: true }) sent_at!: string | null;
  @Time(undefined, { nullable: true }) used_at!: string | null;
  @Time() expires_at!: string;
}
