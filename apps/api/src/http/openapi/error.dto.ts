import { ApiProperty, ApiPropertyOptional, ApiSchema } from '@nestjs/swagger';
import { ERROR_STATUS, type ErrorCode, type ErrorDetails } from '@latchkey/platform';

@ApiSchema({ name: 'ErrorDetails' })
class ErrorDetailsDto implements ErrorDetails {
  @ApiPropertyOptional({ description: 'The field at fault' }) field?: string;
  @ApiPropertyOptional({ description: 'Why a real link is dead', enum: ['expired', 'used', 'retired'] })
  reason?: string;
  @ApiPropertyOptional({ description: 'Seconds to wait', type: 'integer' }) retry_after?: number;
}

@ApiSchema({ name: 'Error' })
class ErrorDto {
  @ApiProperty({ enum: Object.keys(ERROR_STATUS) }) code!: string;
  @ApiProperty({ description: 'The cause and, where there is one, the cure' }) message!: string;
  @ApiPropertyOptional() details?: ErrorDetailsDto;
}

@ApiSchema({ name: 'ErrorMeta' })
class ErrorMetaDto {
  @ApiProperty({ description: 'As in `X-Request-Id`, and in the log' }) request_id!: string;
}

@ApiSchema({ name: 'ErrorAnswer' })
export class ErrorAnswerDto {
  @ApiProperty() error!: ErrorDto;
  @ApiProperty() meta!: ErrorMetaDto;
}

export const ERROR_EXAMPLES: Record<ErrorCode, Omit<ErrorDto, 'code'>> = {
  validation_error: { message: 'email is required', details: { field: 'email' } },
  invalid_json: { message: 'The body is not valid JSON at position 12' },
  unauthorized: { message: 'X-Application-Key or X-Application-Secret is missing or wrong' },
  invalid_token: { message: 'The link has expired; send a new one', details: { reason: 'expired' } },
  forbidden: { message: 'This application may not generate links; turn on its allow_generate' },
  not_found: { message: 'No such user' },
  request_timeout: { message: 'The request did not arrive whole in time' },
  conflict: { message: 'Another user of this application has that address', details: { field: 'email' } },
  payload_too_large: { message: 'The body is larger than 64 KiB' },
  unsupported_media_type: { message: 'Send the body as UTF-8, with Content-Type: application/json' },
  rate_limit_exceeded: { message: 'Too many sends; try again in 840 s', details: { retry_after: 840 } },
  internal_error: { message: 'Latchkey failed; its log has the detail under this request id' },
  unavailable: { message: 'PostgreSQL cannot be reached; try again shortly', details: { retry_after: 2 } },
};
