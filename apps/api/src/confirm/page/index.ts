export { confirmPagePolicy } from './policy.js';
export { renderConfirmPage } from './render.js';
export type { ConfirmView } from './view.js';
