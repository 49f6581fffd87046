/**
 * Reads the `.editorconfig` files above a path. The `editorconfig` package cannot serve, though it can be given
 * the files' contents: on import it loads `node:fs`, and reads and compiles a WebAssembly parser. That fails in a
 * web worker, and its current release needs Node 22.
 */
import { ancestorsOf, joinPath, relativeTo } from '../base/paths';
import { matchesSection } from './editorconfig-glob';
import type { Sources } from './files/sources';

interface Section {
  readonly glob: string;
  readonly properties: Map<string, string>;
}

interface EditorconfigFile {
  readonly isRoot: boolean;
  readonly sections: readonly Section[];
}

function parse(text: string): EditorconfigFile {
  const preamble = new Map<string, string>();
  const sections: Section[] = [];
  for (const line of text.split('\n').map(each => each.trim())) {
    const sign = line.indexOf('=');
    if (line.startsWith('#') || line.startsWith(';')) continue;
    if (line.startsWith('[') && line.includes(']')) {
      sections.push({ glob: line.slice(1, line.lastIndexOf(']')), properties: new Map() });
    } else if (sign > 0) {
      const value = /^[^\s#;]*/.exec(line.slice(sign + 1).trim())![0];
      (sections.at(-1)?.properties ?? preamble).set(
        line.slice(0, sign).trim().toLowerCase(),
        value.toLowerCase(),
      );
    }
  }
  return { isRoot: preamble.get('root') === 'true', sections };
}

/** The properties that hold for a file, in lower case. Nearer files and later sections win. */
export async function editorconfigOf(
  sources: Sources,
  path: string,
): Promise<ReadonlyMap<string, string>> {
  const matching: Section[][] = [];
  for (const folder of ancestorsOf(path)) {
    const { isRoot, sections } = parse(
      (await sources.readText(joinPath(folder, '.editorconfig'))) ?? '',
    );
    matching.unshift(sections.filter(({ glob }) => matchesSection(glob, relativeTo(folder, path))));
    if (isRoot) break;
  }
  return new Map(matching.flat().flatMap(section => [...section.properties]));
}
