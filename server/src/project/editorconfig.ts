/**
 * Reads the `.editorconfig` files above a path. The `editorconfig` package cannot serve, though it
 * can be given the files' contents: on import it loads `node:fs`, and reads and compiles a
 * WebAssembly parser. That fails in a web worker, and its current release needs Node 22.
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
  for (const line of text.split('\n').map(untrimmed => untrimmed.trim())) {
    const sign = line.indexOf('=');
    if (line.startsWith('#') || line.startsWith(';')) continue;
    if (line.startsWith('[') && line.includes(']')) {
      sections.push({ glob: line.slice(1, line.lastIndexOf(']')), properties: new Map() });
    } else if (sign > 0) {
      const key = line.slice(0, sign).trim();
      const afterSign = line.slice(sign + 1).trim();
      const [value = ''] = afterSign.split(/[\s#;]/, 1);
      const properties = sections.at(-1)?.properties ?? preamble;
      properties.set(key.toLowerCase(), value.toLowerCase());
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
    const text = await sources.readText(joinPath(folder, '.editorconfig'));
    const { isRoot, sections } = parse(text ?? '');
    matching.unshift(sections.filter(({ glob }) => matchesSection(glob, relativeTo(folder, path))));
    if (isRoot) break;
  }
  return new Map(matching.flat().flatMap(section => [...section.properties]));
}
