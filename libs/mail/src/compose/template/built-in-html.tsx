import { brandColors, supportOf, textDirection } from '@latchkey/presentation';
import { Button } from '@react-email/button';
import { Head } from '@react-email/head';
import { Heading } from '@react-email/heading';
import { Html } from '@react-email/html';
import { Img } from '@react-email/img';
import { Link } from '@react-email/link';
import { type CSSProperties, Fragment, type ReactElement, type ReactNode } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import type { Phrase } from '../wording/wording.js';
import type { Content } from './content.js';
import { NO_TRACKING } from './no-tracking.js';
import { buttonStyle, CARD_WIDTH, darkModeSheet, STYLES } from './styles.js';

/** Outlook for Windows ignores max-width, so it alone gets a table of fixed width. React cannot write comments. */
const OUTLOOK_OPEN = `<!--[if mso]><table role="presentation" align="center" width="${CARD_WIDTH}"><tr><td><![endif]-->`;
const OUTLOOK_CLOSE = '<!--[if mso]></td></tr></table><![endif]-->';

/** React Email's own `render` goes through a stream, which has put NUL and U+FFFD into multi-byte text. */
export function renderHtml(content: Content): string {
  const message = renderToStaticMarkup(<Message {...content} />);
  const page = renderToStaticMarkup(<Page {...content} message={OUTLOOK_OPEN + message + OUTLOOK_CLOSE} />);
  return `<!DOCTYPE html>${page}\n`;
}

function Page({ wording, branding, message }: Content & { message: string }): ReactElement {
  return (
    <Html lang={wording.language} dir={textDirection(wording.language)}>
      <Head>
        <meta name="viewport" content="width=device-width,initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <meta name="format-detection" content="telephone=no" />
        <title>{wording.subject.text}</title>
        <style>{darkModeSheet(brandColors(branding))}</style>
      </Head>
      <body style={STYLES.body}>
        <Table>
          <tr>
            <td className="page" style={STYLES.page} dangerouslySetInnerHTML={{ __html: message }} />
          </tr>
        </Table>
      </body>
    </Html>
  );
}

function Message({ wording, branding, link, code }: Content): ReactElement {
  const { language, applicationName } = wording;
  const direction = textDirection(language);
  const textAlign = direction === 'rtl' ? 'right' : 'left';
  const support = supportOf(branding);
  const marked = (phrase: Phrase): { lang?: string; dir?: string } =>
    phrase.language === language ? {} : { lang: phrase.language, dir: textDirection(phrase.language) };
  const note = (phrase: Phrase, after?: ReactNode): ReactElement => (
    <p className="muted" style={STYLES.note} {...marked(phrase)}>
      {withLineBreaks(phrase.text)}
      {after}
    </p>
  );

  // Webmail drops the html element, so language and direction are said again here.
  return (
    <Table lang={language} dir={direction} style={{ maxWidth: CARD_WIDTH, textAlign }}>
      <tr>
        <td className="card" style={STYLES.card}>
          {branding.logo_url ? (
            // A low priority keeps React from adding a preload link.
            <Img
              className="logo"
              src={branding.logo_url}
              alt={applicationName}
              height={40}
              fetchPriority="low"
              style={STYLES.logo}
            />
          ) : (
            <p dir="auto" style={STYLES.name}>
              {applicationName}
            </p>
          )}
          <Heading style={STYLES.heading} {...marked(wording.heading)}>
            {wording.heading.text}
          </Heading>
          <p style={STYLES.text} {...marked(wording.body)}>
            {withLineBreaks(wording.body.text)}
          </p>
          {'advice' in wording ? (
            <p style={STYLES.advice}>{wording.advice.text}</p>
          ) : (
            <>
              <Button
                className="button"
                {...NO_TRACKING}
                href={link}
                style={buttonStyle(brandColors(branding))}
                {...marked(wording.button)}
              >
                {wording.button.text}
              </Button>
              {code && note(wording.code)}
              {code && (
                <p dir="ltr" style={STYLES.code}>
                  {code}
                </p>
              )}
              {note(wording.expiry)}
              {note(wording.paste)}
              <p className="muted" dir="ltr" style={STYLES.link}>
                {link}
              </p>
            </>
          )}
        </td>
      </tr>
      <tr>
        <td style={STYLES.footer}>
          {note(wording.footer)}
          {support &&
            note(
              wording.help,
              <>
                {' '}
                <Link dir="ltr" href={support.href} style={STYLES.support}>
                  {support.address}
                </Link>
              </>,
            )}
        </td>
      </tr>
    </Table>
  );
}

function Table({
  children,
  ...attributes
}: {
  children: ReactNode;
  lang?: string;
  dir?: string;
  style?: CSSProperties;
}): ReactElement {
  return (
    <table role="presentation" align="center" width="100%" cellPadding={0} cellSpacing={0} {...attributes}>
      <tbody>{children}</tbody>
    </table>
  );
}

function withLineBreaks(text: string): ReactNode {
  return text.split('\n').map((line, index) => (
    <Fragment key={index}>
      {index > 0 && <br />}
      {line}
    </Fragment>
  ));
}
