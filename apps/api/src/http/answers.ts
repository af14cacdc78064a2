import { ApiProperty, ApiSchema } from '@nestjs/swagger';
import { DEFAULT_PAGE_SIZE, type Page, type PageQuery } from '@latchkey/platform';
import { Text, WholeNumber } from './input/fields.js';

export interface Answer<Data> {
  data: Data;
}

export interface PageAnswer<Item> extends Answer<Item[]> {
  meta: { next_cursor: string | null };
}

@ApiSchema({ name: 'Success' })
export class SuccessDto {
  @ApiProperty({ type: Boolean, enum: [true], example: true }) success!: true;
}

export const SUCCESS: Answer<SuccessDto> = { data: { success: true } };

export class PageQueryDto implements PageQuery {
  @WholeNumber(1, 200, { description: 'How many to answer', default: DEFAULT_PAGE_SIZE })
  limit?: number;

  @Text({ description: "The previous page's `meta.next_cursor`" })
  cursor?: string;
}

export function answerPage<Row>(page: Page<Row>): PageAnswer<Row>;
export function answerPage<Row, Item>(page: Page<Row>, present: (row: Row) => Item): PageAnswer<Item>;
export function answerPage<Row>(page: Page<Row>, present = (row: Row): unknown => row): PageAnswer<unknown> {
  return { data: page.rows.map((row) => present(row)), meta: { next_cursor: page.nextCursor } };
}
