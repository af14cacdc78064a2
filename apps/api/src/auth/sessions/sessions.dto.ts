import { ApiProperty, ApiSchema } from '@nestjs/swagger';
import type { Grant, SessionView, TokensView } from '@latchkey/sessions';
import { Credential } from '../../http/input/fields.js';
import { Id, TextOrNull, Time } from '../../http/openapi/properties.js';
import { ProfileDto } from '../users/users.dto.js';

@ApiSchema({ name: 'RefreshTokenBody' })
export class RefreshTokenDto {
  @Credential('From the last sign-in or refresh', 'zrt_…')
  refresh_token!: string;
}

@ApiSchema({ name: 'AccessTokenBody' })
export class AccessTokenDto {
  @Credential('From a sign-in or refresh', 'eyJ…')
  access_token!: string;
}

@ApiSchema({ name: 'Tokens' })
class TokensDto implements TokensView {
  @ApiProperty({ description: 'An ES256 JWT', example: 'eyJ…' }) access_token!: string;
  @ApiProperty({ example: 'zrt_…' }) refresh_token!: string;
  @ApiProperty({ type: 'integer', description: "The access token's lifetime in seconds", example: 3600 })
  expires_in!: number;
  @ApiProperty({ enum: ['Bearer'] }) token_type!: 'Bearer';
}

@ApiSchema({ name: 'Grant' })
export class GrantDto implements Grant {
  @ApiProperty() user!: ProfileDto;
  @ApiProperty() tokens!: TokensDto;
}

@ApiSchema({ name: 'Introspection' })
export class IntrospectionDto {
  @ApiProperty({ description: 'The other fields come only with true' }) active!: boolean;
  @Id('usr', { required: false }) user_id?: string;
  @Id('ses', { required: false }) session_id?: string;
  @Time("The access token's expiry", { required: false }) expires_at?: string;
}

@ApiSchema({ name: 'Session' })
export class SessionDto implements SessionView {
  @Id('ses') id!: string;
  @ApiProperty({ description: "Whether it is the caller's own" }) current!: boolean;
  @TextOrNull('192.0.2.1') client_ip!: string | null;
  @TextOrNull('Mozilla/5.0') user_agent!: string | null;
  @Time() created_at!: string;
  @Time('The sign-in, or the last refresh') last_used_at!: string;
  @Time() expires_at!: string;
}
