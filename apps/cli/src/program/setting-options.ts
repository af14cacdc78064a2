import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Settings } from '@latchkey/applications';
import { readTemplateFiles } from './template-files.js';

interface Kind {
  value: string;
  parse: (text: string, earlier: unknown) => unknown;
}

// Text that is not of the kind is passed on as it is, so that the API's own rule refuses it in its own words.
const TEXT: Kind = { value: '<text>', parse: (text) => text };
const NUMBER: Kind = { value: '<n>', parse: (text) => (/^\d+$/.test(text) ? Number(text) : text) };
const FLAG: Kind = { value: '[true|false]', parse: (text) => (/^(true|false)$/.test(text) ? text === 'true' : text) };
const LIST: Kind = {
  value: '<value...>',
  parse: (text, earlier = []) => [...(earlier as string[]), text].filter(Boolean),
};
const JSON_OBJECT: Kind = { value: '<json>', parse: parseJson };
const TEMPLATES: Kind = { value: '<path|json>', parse: parseTemplates };
const SENDER: Kind = { value: '<mailbox>', parse: (text) => text };

const SETTINGS: Record<keyof Settings, [Kind, description: string]> = {
  name: [TEXT, 'shown in mail'],
  redirect_uris: [LIST, 'where links may lead; the first is the default'],
  allowed_origins: [LIST, "pages that may call a user's own routes; '' for none"],
  allow_any_redirect: [FLAG, 'skip the redirect check; for development'],
  session_duration_minutes: [NUMBER, "an access token's lifetime"],
  refresh_token_duration_days: [NUMBER, "a session's lifetime"],
  link_duration_minutes: [NUMBER, "a link's lifetime"],
  allow_signup: [FLAG, 'whether a new address may become a user'],
  allowed_email_domains: [LIST, "the domains that may sign up; '' for any"],
  link_mode: [TEXT, 'direct or confirm'],
  include_code: [FLAG, 'put a code beside the link'],
  allow_generate: [FLAG, 'allow links that are not mailed'],
  sends_per_address: [NUMBER, 'in 15 minutes; 0 is off'],
  sends_per_ip: [NUMBER, 'in 15 minutes; 0 is off'],
  sign_in_challenge: [FLAG, 'put a proof of work on the hosted sign-in page'],
  mail_from: [SENDER, "the sender; '' for MAIL_FROM"],
  reply_to: [SENDER, "where replies go; '' for none"],
  default_locale: [TEXT, 'a language tag'],
  branding: [JSON_OBJECT, 'logo_url, color, support_email'],
  texts: [JSON_OBJECT, 'by language: subject, heading, body, button, footer'],
  mail_headers: [JSON_OBJECT, 'up to 10 X-… headers for each mail'],
  templates: [TEMPLATES, 'a folder of KIND.LOCALE.subject, .html and .txt files, a JSON file, or JSON'],
};

/** A flag is its setting's name with hyphens; a list's is in the singular, and may be repeated. */
const OPTIONS = Object.entries(SETTINGS).map(([setting, [kind, description]]) => {
  const flag = (kind === LIST ? setting.slice(0, -1) : setting).replaceAll('_', '-');
  return { setting, kind, option: new Option(`--${flag} ${kind.value}`, description).argParser(kind.parse) };
});

export function addSettingOptions(command: Command): Command {
  for (const { option } of OPTIONS) command.addOption(option);
  return command;
}

/** The settings among a command's options, as a request's body would hold them. */
export function settingsIn(options: object): object {
  const given = OPTIONS.map(({ setting, kind, option }): [string, unknown] => {
    const value = (options as Record<string, unknown>)[option.attributeName()];
    return [setting, kind === SENDER && value === '' ? null : value];
  });
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

function parseTemplates(text: string): unknown {
  if (text.trimStart().startsWith('{')) return parseJson(text);
  try {
    return readTemplateFiles(text);
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message}.`);
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError(`It must be JSON, such as '{"color":"#4f46e5"}'.`);
  }
}
