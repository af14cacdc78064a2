import type { Command } from 'commander';
import { lazy, printing, redirectEdit, wholeNumber } from './declare.js';
import { addSettingOptions } from './setting-options.js';

const apps = (): Promise<typeof import('../commands/apps.js')> => import('../commands/apps.js');

export function addAppCommands(group: Command): void {
  addSettingOptions(printing(group, 'create', 'create an application, and print its keys')).action(
    lazy(apps, 'create'),
  );
  printing(group, 'list', 'list applications').action(lazy(apps, 'list'));
  printing(group, 'show <app>', "show an application's settings").action(lazy(apps, 'show'));
  addSettingOptions(printing(group, 'update <app>', 'replace the settings that are given'))
    .addOption(redirectEdit('--add-redirect-uri <uri>', 'add one, and keep the others; repeatable'))
    .addOption(redirectEdit('--remove-redirect-uri <uri>', 'remove one, and keep the others; repeatable'))
    .action(lazy(apps, 'update'));
  printing(group, 'delete <app>', 'delete an application, with its users, sessions, links and events')
    .option('-y, --yes', 'do not ask first')
    .action(lazy(apps, 'remove'));
  printing(group, 'rotate-secret <app>', 'replace the secret key')
    .option('--grace-minutes <n>', 'how long the old one still works (default: 60)', wholeNumber(0))
    .action(lazy(apps, 'rotateSecret'));
  printing(group, 'rotate-signing-key <app>', 'replace the keys that sign access tokens and ID tokens')
    .option('--revoke', 'swap at once, and stop tokens signed with the old key')
    .action(lazy(apps, 'rotateSigningKey'));
  printing(group, 'revoke-sessions <app>', 'end every session and retire every link, as after a leak')
    .option('-y, --yes', 'do not ask first')
    .action(lazy(apps, 'revokeSessions'));
}
