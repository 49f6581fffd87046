/**
 * A test is one string. `//- /path` starts a file; without one the text is a loose `/main.udl`.
 * `$0` is the cursor, and a second `$0` ends a selection. A line `//^^^ error: code` expects that
 * finding on the carets' columns of the line above; `code: words` also expects the words in its
 * message. A caret cannot stand in the first two columns, so `//<^ …` counts from column 0.
 */
import { fileURLToPath } from 'node:url';
import { AnalysisState } from '../../src/analysis/state';
import { nodePlatform } from '../../src/hosts/node/platform';
import type { Host } from '../../src/project/files/host';
import { wiringCheck } from '../../src/scaffolding/wiring';
import { parseVersion } from '../../src/uniffi/versions';

export const DIST =
  process.env.UDL_DIST ?? fileURLToPath(new URL('../../../dist', import.meta.url));

const ANNOTATION = /^(\s*\/\/\s*?)(<?\^+) (error|warning|info|hint): ([\w-]+)(?:: (.*))?$/;

export function memoryHost(files: Map<string, string | Uint8Array>): Host {
  return {
    readFile: async path => {
      const content = files.get(path);
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
    readDirectory: async folder => {
      const prefix = folder.endsWith('/') ? folder : `${folder}/`;
      const below = [...files.keys()]
        .filter(path => path.startsWith(prefix))
        .map(path => path.slice(prefix.length).split('/'));
      return [
        ...new Map(
          below.map(parts => [
            parts[0],
            { name: parts[0], kind: parts.length > 1 ? 'directory' : 'file' },
          ]),
        ).values(),
      ];
    },
    cargoHome: '/cargo',
  };
}

/** Drops the first line break and the common indentation, so that a template string can be indented. */
export function dedent(text: string): string {
  if (!text.startsWith('\n')) return text;
  const lines = text.slice(1).replace(/[ ]+$/, '').split('\n');
  const indent = Math.min(...lines.filter(line => line.trim()).map(line => line.search(/[^ ]/)));
  return lines.map(line => line.slice(indent)).join('\n');
}

export function parseFixture(fixture: string) {
  const text = dedent(fixture);
  const parts = (text.startsWith('//- ') ? text : `//- /main.udl\n${text}`)
    .split(/^\/\/- (.+)\n?/m)
    .slice(1);
  const files = new Map();
  const expected = [];
  let cursor;
  for (let index = 0; index < parts.length; index += 2) {
    const path = parts[index];
    const lines = [];
    for (const line of parts[index + 1].split('\n')) {
      const [, lead, carets, severity, code, words] = ANNOTATION.exec(line) ?? [];
      if (carets)
        expected.push({
          path,
          line: lines.length - 1,
          column: carets[0] === '<' ? 0 : lead.length,
          length: carets.replace('<', '').length,
          severity,
          code,
          words,
        });
      else lines.push(line);
    }
    const pieces = lines.join('\n').split('$0');
    if (pieces.length > 1)
      cursor = {
        path,
        start: pieces[0].length,
        end: pieces[0].length + (pieces.length > 2 ? pieces[1].length : 0),
      };
    files.set(path, pieces.join(''));
  }
  return { files, cursor, expected };
}

const platform = nodePlatform(DIST);

const WIRING_OFF = Object.fromEntries(wiringCheck.rules.map(rule => [rule.code, 'off']));

/**
 * `settings` are a user's, with the version as a string: `{ version: '0.28', targets: ['kotlin'] }`.
 * Most fixtures leave out build.rs and the like, so wiring is checked only with `wiring: true`.
 */
export function analysisOf(files, { wiring = false, ...settings } = {}) {
  const stated = { ...settings, version: settings.version && parseVersion(settings.version) };
  if (!wiring) stated.rules = { ...WIRING_OFF, ...settings.rules };
  const analysis = new AnalysisState({ ...platform, host: memoryHost(files) }, () => stated);
  analysis.workspace.folders = ['/'];
  return analysis;
}

/** `path` is the file with the cursor, else the first UDL file. `unit` is undefined if that is no UDL file. */
export async function openFixture(fixture: string, settings = {}) {
  const { files, cursor, expected } = parseFixture(fixture);
  const analysis = analysisOf(files, settings);
  const udlPaths = [...files.keys()].filter(each => each.endsWith('.udl'));
  const path =
    cursor?.path ?? udlPaths[0] ?? [...files.keys()].find(other => other.endsWith('.rs'));
  for (const each of udlPaths) await analysis.prepare(each);
  const unit = path.endsWith('.udl') ? await analysis.workspace.unit(path) : undefined;
  return {
    analysis,
    workspace: analysis.workspace,
    files,
    udlPaths,
    path,
    unit,
    offset: cursor?.start,
    range: cursor,
    expected,
  };
}
