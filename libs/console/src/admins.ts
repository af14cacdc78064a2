import { Injectable } from '@nestjs/common';
import { Config } from '@latchkey/platform';
import { normalizeAddress } from '@latchkey/users';

/** CONSOLE_ADMINS as normalised addresses. Like every error in the settings, these never quote the value. */
export function readAdmins(list: string): string[] {
  const admins = list
    .split(',')
    .flatMap((entry, index) => (entry.trim() ? [normalizeAddress(entry, `CONSOLE_ADMINS: entry ${index + 1}`)] : []));
  if (admins.length === 0) throw new Error('CONSOLE_ADMINS has no address; unset it to switch the console off');
  return admins;
}

/** Who may use the console. It is asked at every step, so taking an address off the list ends its links and sessions. */
@Injectable()
export class Admins {
  private readonly addresses: string[];

  constructor({ consoleAdmins }: Config) {
    if (!consoleAdmins) throw new Error('CONSOLE_ADMINS is not set, so there is no console');
    this.addresses = readAdmins(consoleAdmins);
  }

  /** `email` is normalised. */
  include(email: string): boolean {
    return this.addresses.includes(email);
  }
}
