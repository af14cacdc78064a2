// Preloaded with --import. At exit, prints the files that were loaded, and for one of the bundle the packages in it.
import { readFileSync } from 'node:fs';
import { Session } from 'node:inspector';

process.on('exit', () => {
  const [session, urls] = [new Session(), []];
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
  // This reports every script so far, before it returns.
  session.post('Debugger.enable');
  session.disconnect();
  const sourcesOf = (url) => readFileSync(new URL(url), 'utf8').match(/^\/\/ Packages: .*/m) ?? [url];
  const files = urls.filter((url) => url.startsWith('file:')).flatMap(sourcesOf);
  process.stderr.write([...new Set(files)].join('\n'));
});
