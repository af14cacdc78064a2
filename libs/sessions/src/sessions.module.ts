import { Module } from '@nestjs/common';
import { JwtModule } from '@nestjs/jwt';
import { ApplicationsModule } from '@latchkey/applications';
import { EventsModule } from '@latchkey/events';
import { AccessTokens } from './access-tokens.js';
import { RefreshRotation } from './refresh-rotation.js';
import { SessionCookies } from './session-cookies.js';
import { SessionTokens } from './session-tokens.js';
import { Sessions } from './sessions.js';

@Module({
  imports: [JwtModule.register({}), ApplicationsModule, EventsModule],
  providers: [AccessTokens, RefreshRotation, SessionCookies, Sessions, SessionTokens],
  exports: [SessionCookies, Sessions, SessionTokens],
})
export class SessionsModule {}
