import { textDirection } from '@latchkey/presentation';
import type { ReactElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { pageHeaders } from './headers.js';
import type { Page } from './page.js';
import { styleSheet } from './styles/style-sheet.js';

/** To be sent as `reply.headers(headers).send(html)`. */
export function renderPage(page: Page): { html: string; headers: Record<string, string> } {
  return {
    html: `<!DOCTYPE html>${renderToStaticMarkup(<Document page={page} />)}`,
    headers: { ...pageHeaders(page), 'content-type': 'text/html; charset=utf-8' },
  };
}

function Document({ page }: { page: Page }): ReactElement {
  const { title, body, language = 'en', scripts = [], referrer = 'no-referrer' } = page;
  return (
    <html lang={language} dir={textDirection(language)}>
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width,initial-scale=1" />
        <meta name="robots" content="noindex,nofollow" />
        <meta name="referrer" content={referrer} />
        <title>{title}</title>
        <style dangerouslySetInnerHTML={{ __html: styleSheet(page) }} />
      </head>
      <body>
        {body}
        {scripts.map((script) => (
          <script key={script} dangerouslySetInnerHTML={{ __html: script }} />
        ))}
      </body>
    </html>
  );
}
