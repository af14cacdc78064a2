import { Body, Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Application } from '@latchkey/applications';
import { formatTime } from '@latchkey/platform';
import { SessionTokens } from '@latchkey/sessions';
import { CallingApplication } from '../../http/access.guard.js';
import { type Answer, SUCCESS, SuccessDto } from '../../http/answers.js';
import { Operation } from '../../http/operation.js';
import { AccessTokenDto, GrantDto, IntrospectionDto, RefreshTokenDto } from './sessions.dto.js';

@ApiTags('Sessions')
@Controller('v1/auth/sessions')
export class SessionsController {
  constructor(private readonly tokens: SessionTokens) {}

  @Post('refresh')
  @Operation({
    access: 'server',
    summary: 'Trade a refresh token for new tokens',
    description:
      'For 60 seconds the previous token still answers, with the same successor. Any other replay ends the session.',
    body: RefreshTokenDto,
    returns: GrantDto,
    errors: ['invalid_token'],
  })
  async refresh(
    @CallingApplication() application: Application,
    @Body() body: RefreshTokenDto,
  ): Promise<Answer<GrantDto>> {
    return { data: await this.tokens.refresh(application, body.refresh_token) };
  }

  @Post('revoke')
  @Operation({
    access: 'server',
    summary: 'Sign out',
    description: 'Succeeds too when the session has ended already.',
    body: RefreshTokenDto,
    returns: SuccessDto,
  })
  async revoke(
    @CallingApplication() application: Application,
    @Body() body: RefreshTokenDto,
  ): Promise<Answer<SuccessDto>> {
    await this.tokens.revoke(application, body.refresh_token);
    return SUCCESS;
  }

  @Post('introspect')
  @Operation({
    access: 'server',
    summary: "Ask whether an access token's session is still live",
    body: AccessTokenDto,
    returns: IntrospectionDto,
  })
  async introspect(
    @CallingApplication() application: Application,
    @Body() body: AccessTokenDto,
  ): Promise<Answer<IntrospectionDto>> {
    const claims = await this.tokens.introspect(application, body.access_token);
    if (!claims) return { data: { active: false } };
    const expires_at = formatTime(new Date(claims.exp * 1000));
    return { data: { active: true, user_id: claims.sub, session_id: claims.sid, expires_at } };
  }
}
