import { Body, Controller, Delete, Get, Options, Param, Patch, Post, Query, Req, Res } from '@nestjs/common';
import { ApiExcludeEndpoint, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Accounts } from '@latchkey/accounts';
import type { Application } from '@latchkey/applications';
import { notFound } from '@latchkey/platform';
import { type AccessClaims, presentSession, Sessions } from '@latchkey/sessions';
import { presentProfile, Users } from '@latchkey/users';
import { CallingApplication, CallingUser } from '../http/access.guard.js';
import { type Answer, answerPage, type PageAnswer, PageQueryDto, SUCCESS, SuccessDto } from '../http/answers.js';
import { passPreflight } from '../http/cors.js';
import { Operation } from '../http/operation.js';
import { SessionDto } from './sessions/sessions.dto.js';
import { ProfileDto, UpdateProfileDto } from './users/users.dto.js';

/** What a signed-in user may do, also straight from a browser. */
@ApiTags('Own account')
@Controller('v1/auth')
export class OwnAccountController {
  constructor(
    private readonly users: Users,
    private readonly accounts: Accounts,
    private readonly sessions: Sessions,
  ) {}

  @Options(['users/me', 'sessions', 'sessions/revoke-all', 'sessions/:id(^(?!refresh$|revoke$|introspect$).+)'])
  @Operation({ access: 'none', summary: 'Pass a preflight' })
  @ApiExcludeEndpoint()
  preflight(@Req() request: FastifyRequest, @Res() reply: FastifyReply): void {
    passPreflight(request, reply).send();
  }

  @Get('users/me')
  @Operation({ access: 'user', summary: 'Show my profile', returns: ProfileDto })
  async getProfile(
    @CallingApplication() application: Application,
    @CallingUser() me: AccessClaims,
  ): Promise<Answer<ProfileDto>> {
    return { data: presentProfile(await this.users.get(application.id, me.sub)) };
  }

  @Patch('users/me')
  @Operation({ access: 'user', summary: 'Change my name', body: UpdateProfileDto, returns: ProfileDto })
  async updateProfile(
    @CallingApplication() application: Application,
    @CallingUser() me: AccessClaims,
    @Body() body: UpdateProfileDto,
  ): Promise<Answer<ProfileDto>> {
    return { data: presentProfile(await this.accounts.update(application.id, me.sub, body)) };
  }

  @Get('sessions')
  @Operation({ access: 'user', summary: 'List my live sessions', query: PageQueryDto, returns: [SessionDto] })
  async listOwnSessions(
    @CallingApplication() application: Application,
    @CallingUser() me: AccessClaims,
    @Query() query: PageQueryDto,
  ): Promise<PageAnswer<SessionDto>> {
    return answerPage(await this.sessions.listLive(application.id, me.sub, query), (row) =>
      presentSession(row, me.sid),
    );
  }

  @Delete('sessions/:id')
  @Operation({ access: 'user', summary: 'End one of my sessions', returns: SuccessDto, errors: ['not_found'] })
  async endOwnSession(
    @CallingApplication() application: Application,
    @CallingUser() me: AccessClaims,
    @Param('id') id: string,
  ): Promise<Answer<SuccessDto>> {
    const ended = await this.sessions.end(
      application.id,
      { id, userId: me.sub },
      id === me.sid ? 'logout' : 'revoked_by_user',
    );
    if (ended === 0) throw notFound('session');
    return SUCCESS;
  }

  @Post('sessions/revoke-all')
  @Operation({ access: 'user', summary: 'End all my sessions, this one too, and retire my links', returns: SuccessDto })
  async endOwnSessions(
    @CallingApplication() application: Application,
    @CallingUser() me: AccessClaims,
  ): Promise<Answer<SuccessDto>> {
    await this.accounts.signOutEverywhere(application.id, me.sub, 'revoked_by_user');
    return SUCCESS;
  }
}
