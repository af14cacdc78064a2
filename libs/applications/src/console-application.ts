import { type Config, deriveKey } from '@latchkey/platform';
import type { Application } from './application.js';
import { withDefaults } from './settings.js';

/** Stands in `application_id` on the console's own links, users, sessions and events. No route takes such an id. */
export const CONSOLE_ID = 'latchkey-console';

/**
 * The console signs its admins in as an application would, but has no row among them. So no key, route or command
 * finds it, in this build or in 0.1.0, and nobody can change its settings. Its keys come from the master key.
 */
export function consoleApplication({ masterKey, publicUrl }: Pick<Config, 'masterKey' | 'publicUrl'>): Application {
  return {
    id: CONSOLE_ID,
    version: 1,
    settings: withDefaults(
      {
        name: 'Latchkey Console',
        redirect_uris: [`${publicUrl}/console/enter`],
        refresh_token_duration_days: 1,
        allow_generate: true,
      },
      {},
    ),
    issuer: `${publicUrl}/console`,
    secretHashes: [],
    keys: {
      link: deriveKey(masterKey, 'console link token'),
      code: deriveKey(masterKey, 'console code'),
      refresh: deriveKey(masterKey, 'console refresh'),
      counter: deriveKey(masterKey, 'console counter'),
      browser: deriveKey(masterKey, 'console browser'),
      grant: deriveKey(masterKey, 'console grant'),
    },
    get signingKey(): never {
      throw new Error('The console signs no tokens');
    },
    publishedKeys: [],
    idTokenKey: undefined,
    publishedIdTokenKeys: [],
  };
}
