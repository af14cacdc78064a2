import { Body, Controller, Post, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import type { Application } from '@latchkey/applications';
import { CodeRedeemer, LinkIssuer, LinkRedeemer, tooMany } from '@latchkey/magic-links';
import { CallingApplication } from '../../http/access.guard.js';
import type { Answer } from '../../http/answers.js';
import { Operation } from '../../http/operation.js';
import { GeneratedLinkDto, SendDto, SentDto, SignInDto, VerifyCodeDto, VerifyDto } from './magic-link.dto.js';

@ApiTags('Signing in')
@Controller('v1/auth/magic-link')
export class MagicLinkController {
  constructor(
    private readonly issuer: LinkIssuer,
    private readonly links: LinkRedeemer,
    private readonly codes: CodeRedeemer,
  ) {}

  @Post('send')
  @Operation({
    access: 'server',
    summary: 'Mail a sign-in link',
    description:
      'The answer is the same whether or not the address has an account. After a 200 the mail is never lost.',
    body: SendDto,
    returns: SentDto,
    headers: {
      'X-Magic-Link-Id': "The link request's id",
      'X-RateLimit-Limit': 'The tightest limit, while a throttle is on',
      'X-RateLimit-Remaining': 'What is left of it',
      'X-RateLimit-Reset': 'When its window ends, in Unix seconds',
    },
    errors: ['rate_limit_exceeded'],
  })
  async send(
    @CallingApplication() application: Application,
    @Body() body: SendDto,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Answer<SentDto>> {
    const { id, allowance } = await this.issuer.send(application, body);
    if (allowance) {
      reply.header('x-ratelimit-limit', allowance.max).header('x-ratelimit-remaining', allowance.remaining);
      reply.header('x-ratelimit-reset', Math.ceil(allowance.resetsAt.getTime() / 1000));
      if (!allowance.granted) throw tooMany('sends to this mailbox or from this client_ip', allowance);
    }
    reply.header('x-magic-link-id', id);
    return { data: { success: true, message: 'Magic link sent' } };
  }

  @Post('verify')
  @Operation({
    access: 'server',
    summary: "Trade a link's token for a user and tokens",
    description: "A link works once, and retires the address's other links. A refused attempt does not spend it.",
    body: VerifyDto,
    returns: SignInDto,
    errors: ['invalid_token'],
  })
  async verify(@CallingApplication() application: Application, @Body() body: VerifyDto): Promise<Answer<SignInDto>> {
    return { data: await this.links.verify(application, body.token, body) };
  }

  @Post('verify-code')
  @Operation({
    access: 'server',
    summary: "Trade a mail's code for a user and tokens",
    description:
      'Needs `include_code`. An address gets 10 wrong codes an hour, and 100 in 30 days without a sign-in. A `client_ip` gets 100 an hour.',
    body: VerifyCodeDto,
    returns: SignInDto,
    errors: ['invalid_token', 'rate_limit_exceeded'],
  })
  async verifyCode(
    @CallingApplication() application: Application,
    @Body() body: VerifyCodeDto,
  ): Promise<Answer<SignInDto>> {
    return { data: await this.codes.verify(application, body.email, body.code, body) };
  }

  @Post('generate')
  @Operation({
    access: 'server',
    summary: 'Make a link without mailing it',
    description: 'Needs `allow_generate`. Deliver it to that address alone: it signs in as a mailed link does.',
    body: SendDto,
    returns: GeneratedLinkDto,
    errors: ['forbidden'],
  })
  async generate(
    @CallingApplication() application: Application,
    @Body() body: SendDto,
  ): Promise<Answer<GeneratedLinkDto>> {
    return { data: await this.issuer.generate(application, body) };
  }
}
