import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Accounts, Retention } from '@latchkey/accounts';
import { ApplicationKeys, Applications } from '@latchkey/applications';
import { type Answer, answerPage, type PageAnswer, PageQueryDto, SUCCESS, SuccessDto } from '../http/answers.js';
import { Operation } from '../http/operation.js';
import {
  ApplicationDto,
  CreatedApplicationDto,
  RotatedSecretDto,
  RotatedSigningKeyDto,
  RotateSecretDto,
  RotateSigningKeyDto,
} from './applications.dto.js';
import { CreateApplicationDto, UpdateApplicationDto } from './settings.dto.js';

@ApiTags('Applications')
@Controller('v1/applications')
export class ApplicationsController {
  constructor(
    private readonly applications: Applications,
    private readonly keys: ApplicationKeys,
    private readonly accounts: Accounts,
    private readonly retention: Retention,
  ) {}

  @Post()
  @Operation({
    access: 'admin',
    summary: 'Create an application',
    body: CreateApplicationDto,
    largeField: 'templates',
    returns: CreatedApplicationDto,
    status: 201,
  })
  async createApplication(@Body() body: CreateApplicationDto): Promise<Answer<CreatedApplicationDto>> {
    return { data: await this.applications.create(body) };
  }

  @Get()
  @Operation({
    access: 'admin',
    summary: 'List applications',
    description: 'A page may end before `limit` when its templates are large.',
    query: PageQueryDto,
    returns: [ApplicationDto],
  })
  async listApplications(@Query() query: PageQueryDto): Promise<PageAnswer<ApplicationDto>> {
    return answerPage(await this.applications.list(query));
  }

  @Get(':id')
  @Operation({ access: 'admin', summary: 'Show an application', returns: ApplicationDto, errors: ['not_found'] })
  async getApplication(@Param('id') id: string): Promise<Answer<ApplicationDto>> {
    return { data: await this.applications.get(id) };
  }

  @Patch(':id')
  @Operation({
    access: 'admin',
    summary: 'Change settings',
    description: 'Each setting given replaces the stored one whole, and reaches every process within 5 seconds.',
    body: UpdateApplicationDto,
    largeField: 'templates',
    returns: ApplicationDto,
    errors: ['not_found'],
  })
  async updateApplication(
    @Param('id') id: string,
    @Body() body: UpdateApplicationDto,
  ): Promise<Answer<ApplicationDto>> {
    return { data: await this.applications.update(id, body) };
  }

  @Delete(':id')
  @Operation({
    access: 'admin',
    summary: 'Delete an application, with its users, sessions, links and events',
    description: 'It stops working at once. A worker removes the rows that the request had no time for.',
    returns: SuccessDto,
    errors: ['not_found'],
  })
  async deleteApplication(@Param('id') id: string): Promise<Answer<SuccessDto>> {
    await this.applications.markDeleted(id);
    await this.retention.beginPurge(id);
    return SUCCESS;
  }

  @Post(':id/revoke-sessions')
  @Operation({
    access: 'admin',
    summary: 'End every session, and retire every link',
    description: 'For a leaked secret: rotate that first. Everyone has to sign in again.',
    returns: SuccessDto,
    errors: ['not_found'],
  })
  async revokeSessions(@Param('id') id: string): Promise<Answer<SuccessDto>> {
    await this.applications.get(id);
    await this.accounts.signOutEveryone(id);
    return SUCCESS;
  }

  @Post(':id/rotate-secret')
  @Operation({
    access: 'admin',
    summary: 'Replace the secret key',
    body: RotateSecretDto,
    returns: RotatedSecretDto,
    errors: ['not_found'],
  })
  async rotateSecret(@Param('id') id: string, @Body() body: RotateSecretDto): Promise<Answer<RotatedSecretDto>> {
    return { data: await this.keys.rotateSecret(id, body.grace_minutes) };
  }

  @Post(':id/rotate-signing-key')
  @Operation({
    access: 'admin',
    summary: 'Replace the keys that sign access tokens and ID tokens',
    description: 'The new key is published before it signs, and the old one stays until its last token has expired.',
    body: RotateSigningKeyDto,
    returns: RotatedSigningKeyDto,
    errors: ['not_found'],
  })
  async rotateSigningKey(
    @Param('id') id: string,
    @Body() body: RotateSigningKeyDto,
  ): Promise<Answer<RotatedSigningKeyDto>> {
    return { data: await this.keys.rotateSigningKey(id, body.revoke) };
  }
}
