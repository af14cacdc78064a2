import { readAdmins } from '@latchkey/console';
import { Environment, readConfig, readDatabaseConfig } from '@latchkey/platform';
import { normalizeAddress } from '@latchkey/users';
import { readWorkerConfig } from '@latchkey/worker';
import { dataDir } from '../dev/data-dir.js';
import { readRunningDev } from '../dev/dev-state.js';
import { checkPublicUrl, checkRelay, sendTestMail } from '../doctor/outside-checks.js';
import { checkDatabase, checkMasterKey, checkQueue, checkSchema, checkWorkers } from '../doctor/store-checks.js';
import type { Verdict } from '../doctor/verdict.js';
import { explain } from '../terminal/explain.js';
import { type Output, print, printable } from '../terminal/output.js';

interface Finding {
  check: string;
  status: 'ok' | 'warn' | 'fail' | 'skip';
  detail: string;
}

export async function doctor(options: Output & { mailTo?: string }): Promise<void> {
  const mailTo = options.mailTo === undefined ? undefined : normalizeAddress(options.mailTo, '--mail-to');
  const variables = variablesToCheck();
  // Read in parts as well as whole, so that one wrong setting does not stop the checks that do not need it.
  const database = readOrSkip(variables, readDatabaseConfig);
  const config = readOrSkip(variables, readConfig);
  const mail = readOrSkip(variables, (environment) => readWorkerConfig(environment, config?.publicUrl).mail);

  const findings: Finding[] = [];
  const check = async (name: string, run: (() => Promise<Verdict> | Verdict) | false | undefined): Promise<boolean> => {
    const finding = { check: name, ...(await attempt(run)) };
    findings.push(finding);
    if (!options.json) console.log(`${finding.status.padEnd(4)}  ${name.padEnd(10)}  ${printable(finding.detail)}`);
    return finding.status === 'ok' || finding.status === 'warn';
  };

  await check('settings', () => checkSettings(variables));
  const connected = await check('database', database && (() => checkDatabase(database)));
  const migrated = await check('schema', connected && config && (() => checkSchema(config)));
  const unsealed = await check('master key', migrated && config && (() => checkMasterKey(config)));
  await check('queue', config && (connected || Boolean(config.redisUrl)) && (() => checkQueue(config)));
  await check('workers', unsealed && config && (() => checkWorkers(config)));
  const relayWorks = await check('relay', mail && (() => checkRelay(mail, mailTo)));
  const fallback = mail?.fallback && { ...mail, way: mail.fallback };
  const fallbackWorks = fallback && (await check('fallback', () => checkRelay(fallback, mailTo)));
  await check('PUBLIC_URL', config && (() => checkPublicUrl(config.publicUrl)));
  if (mailTo) await check('test mail', relayWorks && mail && (() => sendTestMail(mail, mailTo)));
  if (mailTo && fallback) await check('test mail 2', fallbackWorks && (() => sendTestMail(fallback, mailTo)));

  if (options.json) print(options, findings, '');
  const failed = findings.filter(({ status }) => status === 'fail').map((finding) => finding.check);
  if (failed.length > 0) throw new Error(`To mend: ${failed.join(', ')}`);
}

/** Like the other commands, it turns to a running `dev`. The shell's own way out can be tried on that. */
function variablesToCheck(): NodeJS.ProcessEnv {
  const shell = process.env;
  const dev = shell.DATABASE_URL?.trim() ? undefined : readRunningDev(dataDir(shell));
  if (!dev) return shell;
  console.error('DATABASE_URL is not set, so this checks the `latchkey dev` that is running here.');
  const MAIL_URL = shell.MAIL_URL || shell.SMTP_URL || dev.MAIL_URL;
  return { ...shell, ...dev, MAIL_URL, MAIL_FROM: shell.MAIL_FROM || dev.MAIL_FROM };
}

async function attempt(run: (() => Promise<Verdict> | Verdict) | false | undefined): Promise<Omit<Finding, 'check'>> {
  if (!run) return { status: 'skip', detail: 'Needs what failed above' };
  try {
    const verdict = await run();
    return 'ok' in verdict ? { status: 'ok', detail: verdict.ok } : { status: 'warn', detail: verdict.warn };
  } catch (error) {
    return { status: 'fail', detail: explain(error) };
  }
}

function checkSettings(variables: NodeJS.ProcessEnv): Verdict {
  Environment.read(variables, (environment) => {
    environment.optional('CONSOLE_ADMINS', readAdmins);
    return readWorkerConfig(environment, readConfig(environment).publicUrl);
  });
  return { ok: 'All are set and well formed' };
}

/** What is wrong is reported once, by the settings check. */
function readOrSkip<T>(variables: NodeJS.ProcessEnv, reader: (environment: Environment) => T): T | undefined {
  try {
    return Environment.read(variables, reader);
  } catch {
    return undefined;
  }
}
