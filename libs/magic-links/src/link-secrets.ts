import { type Application, withToken } from '@latchkey/applications';
import { type Config, mac, type Rows } from '@latchkey/platform';

// A row holds a seed and the token's hash. With the application's keys the worker can rebuild token and code
// for every attempt at the mail; without them the row signs nobody in.

const CODE_DIGITS = 8;

export function linkToken(application: Application, seed: string): string {
  return `mlk_${mac(application.keys.link, seed)}`;
}

export function linkCode(application: Application, seed: string): string {
  const number = parseInt(mac(application.keys.code, seed).slice(0, 13), 16);
  return String(number % 10 ** CODE_DIGITS).padStart(CODE_DIGITS, '0');
}

/** What the person clicks. */
export function linkUrl(
  config: Config,
  application: Application,
  link: Pick<Rows.LinkRequest, 'seed' | 'viaConfirm' | 'redirectUrl'>,
): string {
  return withToken(
    link.viaConfirm ? `${config.publicUrl}/confirm` : link.redirectUrl,
    linkToken(application, link.seed),
  );
}
