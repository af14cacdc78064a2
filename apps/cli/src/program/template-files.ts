import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const FILE_NAME = /^(\w+)\.([\w-]+)\.(subject|html|txt)$/i;
/** What editors and file managers leave in a folder. */
const CLUTTER = /^\.|~$|^(?:thumbs\.db|desktop\.ini)$/i;
/** By byte-order mark. Windows PowerShell's `>` writes the first. */
const UTF_16: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' };

type Templates = Record<string, Record<string, Record<string, string>>>;

/** The `templates` setting, from a JSON file or from a folder of files such as `sign_in.en.html`. */
export function readTemplateFiles(path: string): unknown {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) throw new Error('It must be a JSON object, or name a JSON file or a folder that exists');
  if (found.isDirectory()) return readFolder(path);
  const text = readText(path);
  try {
    return JSON.parse(text);
  } catch (error) {
    const advice = text.trimStart().startsWith('{')
      ? (error as Error).message
      : 'put a template in a folder, as sign_in.en.html, and name the folder';
    throw new Error(`That file is not JSON: ${advice}`, { cause: error });
  }
}

function readFolder(folder: string): Templates {
  const names = readdirSync(folder).filter((name) => !CLUTTER.test(name));
  // It would remove every template.
  if (names.length === 0) throw new Error("That folder holds no template; '{}' removes all templates");
  const templates: Templates = {};
  for (const name of names) {
    const [, kind, locale, ending] = FILE_NAME.exec(name) ?? [];
    if (!kind || !locale || !ending || kind in Object.prototype || locale in Object.prototype) {
      throw new Error(`${name} must be named KIND.LOCALE.subject, .html or .txt, such as sign_in.en.html`);
    }
    const part = ending.toLowerCase().replace('txt', 'text');
    ((templates[kind] ??= {})[locale] ??= {})[part] = readText(join(folder, name));
  }
  return templates;
}

function readText(file: string): string {
  const bytes = readFileSync(file);
  try {
    // Drops a byte-order mark, and refuses broken bytes rather than mailing U+FFFD.
    return new TextDecoder(UTF_16[bytes.toString('hex', 0, 2)] ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`${file} is not UTF-8`);
  }
}
