export { brandColors, type BrandColors, type Branding, isHexColor, type MailTexts } from './branding.js';
export { escapeHtml } from './escape-html.js';
export { asciiJson, canBeFolded, unbreakableRuns } from './mail/header-values.js';
export {
  BUILT_IN_LANGUAGES,
  type BuiltInLanguage,
  isBuiltInLanguage,
  normalizeLanguageTag,
  pickBuiltInLanguage,
  preferredLanguages,
  textDirection,
} from './languages.js';
export { MAIL_ID_HEADER, MAIL_ID_KEY } from './mail/metadata.js';
export * from './mail/templates.js';
export { parseSender, type Sender } from './mail/sender.js';
export { supportOf } from './support.js';
export { BUILT_IN_WORDS } from './words/built-in-words.js';
export type { Words } from './words/words.js';
