import type { FastifyReply, FastifyRequest } from 'fastify';
import type { ReactElement, ReactNode } from 'react';
import type { Admin, AuditLog, Change } from '@latchkey/console';
import { type Page, pageHeaders, renderPage, SUBMIT_ONCE } from '@latchkey/pages';
import { ERROR_STATUS, type ErrorCode, LatchkeyError } from '@latchkey/platform';
import { queryOf } from '../../http/forms.js';
import { type Scene, SceneContext } from './scene.js';
import { Frame } from './frame.js';
import { FORGET_THE_POST } from './new-secret.js';
import { CONFIRMED, type Question, QuestionPage } from './question.js';
import { STYLES } from './styles.js';

/** A handler answers one of `Visit`'s pages, or its redirect. */
export type Html = string;

/** The refusals that whoever filled in a form can mend. */
const MENDABLE: ErrorCode[] = ['validation_error', 'conflict', 'rate_limit_exceeded'];
const POLICY = { allow: { 'form-action': "'self'", 'frame-src': "'self'" }, referrer: 'same-origin' } as const;

/** One request to the console. Paths are those below /console, such as `/applications`. */
export class Visit implements Scene {
  /** The guard sets these three. */
  signedIn: Admin | undefined;
  form = new URLSearchParams();
  untrustedProxy: string | undefined;
  /** Why the form that was posted is being shown again. */
  refusal: LatchkeyError | undefined;

  constructor(
    /** /console, below PUBLIC_URL's own path. */
    private readonly root: string,
    private readonly audit: AuditLog,
    private readonly request: FastifyRequest,
    private readonly reply: FastifyReply,
  ) {}

  get admin(): Admin {
    if (!this.signedIn) throw new Error('This page of the console is open to all, and has no admin');
    return this.signedIn;
  }

  get path(): string {
    return this.request.url.replace(/^\/[^/?]*|\?.*/g, '');
  }

  /** A query parameter. An empty one counts as none. */
  param(name: string): string | undefined {
    return queryOf(this.request).get(name) || undefined;
  }

  href(path: string, query: Record<string, string | undefined> = {}): string {
    const given = new URLSearchParams(Object.entries(query).filter((pair): pair is [string, string] => !!pair[1]));
    return this.root + path + (given.size > 0 ? `${path.includes('?') ? '&' : '?'}${given.toString()}` : '');
  }

  /** A page in the frame. `content` brings its own `h1`, and `styles` are rules of its own. */
  show(title: string, content: ReactNode, styles = ''): Html {
    return this.showAlone(title, <Frame>{content}</Frame>, styles);
  }

  /** `body` is one of the kit's layouts. */
  showAlone(title: string, body: ReactElement, styles = ''): Html {
    const page: Page = {
      ...POLICY,
      title: `${title} · Latchkey Console`,
      body: <SceneContext value={this}>{body}</SceneContext>,
      styles: STYLES + styles,
      scripts: [SUBMIT_ONCE, FORGET_THE_POST],
    };
    const { html, headers } = renderPage(page);
    this.reply.headers(headers);
    return html;
  }

  /** The next page says what was `done`. */
  redirect(path: string, done?: Change['action'] | 'nothing'): Html {
    const location = this.href(path, { done });
    this.reply.code(303).headers({ ...pageHeaders({ ...POLICY, title: '', body: null }), location });
    return '';
  }

  /** Whether the form comes from the button of a question. A destructive change must `ask` until it does. */
  get isConfirmed(): boolean {
    return this.form.has(CONFIRMED);
  }

  /** Its button posts the same form again. */
  ask(question: Question): Html {
    return this.show(question.title, <QuestionPage {...question} />);
  }

  /** Every change goes through here, and so into the list of changes under this admin's name. */
  record<T>(change: Change, work: () => Promise<T>, learn?: (result: T) => Partial<Change>): Promise<T> {
    return this.audit.record(this.admin, change, work, learn);
  }

  /** The same for a change that has nothing to show: it leads to `next`, which says that it was made. */
  async apply(change: Change, work: () => Promise<unknown>, next: string): Promise<Html> {
    await this.record(change, work);
    return this.redirect(next, change.action);
  }

  /** If `work` refuses what was typed, `page` is shown again, and its `InputForm` has both the typing and the reason. */
  async attempt(work: () => Promise<Html>, page: () => Html | Promise<Html>): Promise<Html> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof LatchkeyError) || !MENDABLE.includes(error.code)) throw error;
      this.refusal = error;
      this.request.refusal = { code: error.code, cause: error.message };
      this.reply.code(ERROR_STATUS[error.code]);
      if (error.details?.retry_after) this.reply.header('retry-after', error.details.retry_after);
      return page();
    }
  }
}
