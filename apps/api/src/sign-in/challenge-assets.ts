import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import type { BuiltInLanguage } from '@latchkey/presentation';

export const ASSETS_PATH = '/v1/sign-in/assets';

/** ALTCHA's names for our languages. */
export const WIDGET_LANGUAGES: Record<BuiltInLanguage, string> = {
  en: 'en',
  es: 'es-es',
  fr: 'fr-fr',
  de: 'de',
  pt: 'pt-br',
  it: 'it',
  nl: 'nl',
  ja: 'ja',
  zh: 'zh-cn',
  'zh-Hant': 'zh-tw',
  ar: 'ar',
};

/** By the name that it is served under, each file's place in the package's `dist`. */
const FILES = new Map([
  ['altcha.js', 'external/altcha.min.js'],
  ['altcha.css', 'external/altcha.css'],
  ['pbkdf2.js', 'workers/pbkdf2.js'],
  ...Object.values(WIDGET_LANGUAGES).map((name): [string, string] => [`${name}.js`, `i18n/${name}.js`]),
]);

/** Serves ALTCHA's widget from this process, so that the sign-in page loads nothing from elsewhere. */
export function serveChallengeAssets(fastify: FastifyInstance): void {
  for (const [name, file] of FILES) {
    let content: Buffer | undefined;
    fastify.get(`${ASSETS_PATH}/${name}`, async (_request, reply) => {
      content ??= await readFile(join(createRequire(import.meta.url).resolve('altcha/altcha.css'), '../..', file));
      return reply
        .type(`${name.endsWith('.css') ? 'text/css' : 'text/javascript'}; charset=utf-8`)
        .header('cache-control', 'public, max-age=3600')
        .send(content);
    });
  }
}
