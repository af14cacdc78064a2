import { ApiProperty, ApiSchema } from '@nestjs/swagger';
import { DEFAULT_SETTINGS, type RotatedSecret, type RotatedSigningKey } from '@latchkey/applications';
import { Flag, WholeNumber } from '../http/input/fields.js';
import { Id, Time } from '../http/openapi/properties.js';
import { CreateApplicationDto } from './settings.dto.js';

/** An answer holds every setting, though a body need not. */
function WithEverySetting(target: { prototype: object }): void {
  for (const name of Object.keys(DEFAULT_SETTINGS)) {
    const inherited = Reflect.getMetadata('swagger/apiModelProperties', target.prototype, name) as object;
    ApiProperty({ ...inherited, required: true })(target.prototype, name);
  }
}

@ApiSchema({ name: 'Application' })
@WithEverySetting
export class ApplicationDto extends CreateApplicationDto {
  @Id('app') id!: string;
  @ApiProperty({ description: 'For `X-Application-Key`; not secret', example: 'za_pub_…' }) public_key!: string;
  @ApiProperty({ example: 'https://auth.example.com/v1/applications/app_…/.well-known/jwks.json' }) jwks_url!: string;
  @Time() created_at!: string;
}

const SecretKey = (): PropertyDecorator =>
  ApiProperty({ description: 'For `X-Application-Secret`; shown this once', example: 'za_sec_…' });

@ApiSchema({ name: 'CreatedApplication' })
export class CreatedApplicationDto extends ApplicationDto {
  @SecretKey() secret_key!: string;
}

@ApiSchema({ name: 'RotateSecretBody' })
export class RotateSecretDto {
  @WholeNumber(0, 43_200, { description: 'How long the old secret still works', default: 60 })
  grace_minutes?: number;
}

@ApiSchema({ name: 'RotatedSecret' })
export class RotatedSecretDto implements RotatedSecret {
  @SecretKey() secret_key!: string;
  @Time() previous_secret_expires_at!: string;
}

@ApiSchema({ name: 'RotateSigningKeyBody' })
export class RotateSigningKeyDto {
  @Flag({
    description: 'For a leaked key: swaps at once, and tokens signed with the old one stop working',
    default: false,
  })
  revoke?: boolean;
}

@ApiSchema({ name: 'RotatedSigningKey' })
export class RotatedSigningKeyDto implements RotatedSigningKey {
  @Id('key') kid!: string;
  @Time('When it starts to sign') signs_from!: string;
}
