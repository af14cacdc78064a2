import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { onCleanUp } from './clean-up.js';
import { findProgram } from './programs.js';

// Node's own loader is several times faster on packages this large than Jest's.
const load = process.getBuiltinModule('node:module').createRequire(import.meta.url);

/** Without these, Chromium calls home at every start. */
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const PHONE = { width: 360, height: 740 };

export type Tab = Page & {
  /** Requests that would have left this machine, script errors and whatever a CSP refused. */
  problems: string[];
};

export async function startBrowser(): Promise<(options?: BrowserContextOptions) => Promise<Tab>> {
  const { chromium } = load('playwright-core');
  const browser: Browser = await chromium.launch({ executablePath: findProgram('chromium'), args: QUIET });
  onCleanUp(() => browser.close());

  /** A tab with cookies of its own. */
  return async (options) => {
    const context = await browser.newContext(options);
    context.setDefaultTimeout(45_000);
    const problems: string[] = [];
    await context.route(
      ({ protocol, hostname }) => protocol.startsWith('http') && !['127.0.0.1', 'localhost'].includes(hostname),
      (route) => (problems.push(`Outside request: ${route.request().url()}`), route.abort()),
    );
    context.on('weberror', (error) => problems.push(String(error.error())));
    context.on('console', (line) => /Content.Security.Policy/i.test(line.text()) && problems.push(line.text()));
    return Object.assign(await context.newPage(), { problems });
  };
}

/** What axe-core finds in light and in dark, and whether the page scrolls sideways. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  const faults: string[] = [];
  await page.evaluate(load('axe-core').source);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate<any>('axe.run({ iframes: false })');
    faults.push(...violations.map(({ id, nodes }) => `${colorScheme}: ${id} at ${nodes.map(({ target }) => target)}`));
  }
  if (await page.evaluate('document.documentElement.scrollWidth > innerWidth')) faults.push('It scrolls sideways');
  return faults;
}

export function heading(page: Page): Promise<string> {
  return page.locator('h1').innerText();
}

/** Presses a button that submits a form, and waits for the page that follows. */
export async function submit(page: Page, name: string): Promise<void> {
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name, exact: true }).click()]);
}
