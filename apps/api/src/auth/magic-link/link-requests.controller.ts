import { Controller, Delete, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Application } from '@latchkey/applications';
import { LinkRequests } from '@latchkey/magic-links';
import { CallingApplication } from '../../http/access.guard.js';
import { type Answer, answerPage, type PageAnswer, SUCCESS, SuccessDto } from '../../http/answers.js';
import { Operation } from '../../http/operation.js';
import { AddressQueryDto } from '../users/users.dto.js';
import { LinkRequestDto } from './link-requests.dto.js';

@ApiTags('Link requests')
@Controller('v1/auth/magic-link/requests')
export class LinkRequestsController {
  constructor(private readonly requests: LinkRequests) {}

  @Get()
  @Operation({
    access: 'server',
    summary: 'List links, and what became of their mail',
    query: AddressQueryDto,
    returns: [LinkRequestDto],
  })
  async listLinkRequests(
    @CallingApplication() application: Application,
    @Query() query: AddressQueryDto,
  ): Promise<PageAnswer<LinkRequestDto>> {
    return answerPage(await this.requests.list(application.id, query.email, query));
  }

  @Get(':id')
  @Operation({ access: 'server', summary: 'Show one link', returns: LinkRequestDto, errors: ['not_found'] })
  async getLinkRequest(
    @CallingApplication() application: Application,
    @Param('id') id: string,
  ): Promise<Answer<LinkRequestDto>> {
    return { data: await this.requests.get(application.id, id) };
  }

  @Delete(':id')
  @Operation({
    access: 'server',
    summary: 'Retire a pending link',
    description: 'Succeeds too for a link that is retired or expired already. One that was used is a `conflict`.',
    returns: SuccessDto,
    errors: ['not_found', 'conflict'],
  })
  async retireLink(
    @CallingApplication() application: Application,
    @Param('id') id: string,
  ): Promise<Answer<SuccessDto>> {
    await this.requests.retire(application.id, id);
    return SUCCESS;
  }
}
