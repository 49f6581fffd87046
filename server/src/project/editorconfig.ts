/** Reads the `.editorconfig` files above a path. The `editorconfig` package cannot serve here, since it does its own I/O. */
import picomatch from 'picomatch/posix';
import { ancestorsOf, baseName, joinPath, relativeTo } from './paths';
import type { Sources } from './sources';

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

/** The time that a match may take grows with the power of the number of wildcards. */
const MAX_WILDCARDS = 4;
const MAX_GLOB_LENGTH = 1024;

const isTame = (glob: string): boolean =>
  glob.length <= MAX_GLOB_LENGTH &&
  glob.split(',').every(part => part.split(/\*+/).length <= MAX_WILDCARDS + 1);

function matches(glob: string, relativePath: string): boolean {
  if (glob === '' || glob === '/' || !isTame(glob)) return false;
  // Here `**` crosses folders wherever it stands; in picomatch only as a whole part of the path.
  const pattern = glob
    .replace(/^\//, '')
    .replace(/(^|\/)\*\*(?=[^/*])/g, '$1**/*')
    .replace(/[()|+]/g, '\\$&');
  try {
    return picomatch(pattern, { dot: true, noextglob: true, nonegate: true, posix: true })(
      glob.includes('/') ? relativePath : baseName(relativePath),
    );
  } catch {
    return false;
  }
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
    matching.unshift(sections.filter(({ glob }) => matches(glob, relativeTo(folder, path))));
    if (isRoot) break;
  }
  return new Map(matching.flat().flatMap(section => [...section.properties]));
}
