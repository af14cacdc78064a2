import { Controller, Get } from '@nestjs/common';
import { ApiProperty, ApiSchema, ApiTags } from '@nestjs/swagger';
import { Database, unavailable } from '@latchkey/platform';
import type { Answer } from '../http/answers.js';
import { Operation } from '../http/operation.js';

@ApiSchema({ name: 'Health' })
class HealthDto {
  @ApiProperty({ enum: ['ok'] }) status!: 'ok';
}

@ApiTags('Health')
@Controller()
export class HealthController {
  constructor(private readonly db: Database) {}

  @Get('healthz')
  @Operation({ access: 'none', summary: 'Whether the process is alive', returns: HealthDto })
  checkHealth(): Answer<HealthDto> {
    return { data: { status: 'ok' } };
  }

  @Get('readyz')
  @Operation({
    access: 'none',
    summary: 'Whether the process can serve',
    description: 'It needs PostgreSQL, but not Redis: sends are answered without it.',
    returns: HealthDto,
    errors: ['unavailable'],
  })
  async checkReadiness(): Promise<Answer<HealthDto>> {
    if (!(await this.db.isReachable())) throw unavailable('PostgreSQL cannot be reached');
    return { data: { status: 'ok' } };
  }
}
