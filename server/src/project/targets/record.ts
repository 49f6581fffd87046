/**
 * Writes `targets` into `[package.metadata.udl]`, in whichever form the manifest has that table.
 */
import { applyEdits, type FileEdit } from '../../base/edits';
import { stringsAt } from '../../base/tables';
import { keysIn, parseToml, type KeyOccurrence, type TomlDocument } from '../toml';

const KEYS = ['package', 'metadata', 'udl', 'targets'];

const leadsToTargets = ({ keys }: KeyOccurrence): boolean =>
  keys.every((key, index) => key === KEYS[index]);

/** The places where the key could go, the most natural first. Not all of them give valid TOML. */
function candidates(manifest: TomlDocument, list: string): FileEdit[] {
  const { path, text } = manifest;
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const insert = (at: number, added: string): FileEdit => ({
    path,
    start: at,
    end: at,
    text: added,
  });
  const endOfLine = (offset: number): number => offset + text.slice(offset).search(/\r?\n|$/);
  const assignment = (depth: number): string => `${KEYS.slice(depth).join('.')} = ${list}`;

  const gap = text.endsWith('\n') ? lineEnd : lineEnd + lineEnd;
  const newTable = insert(
    text.length,
    `${gap}[package.metadata.udl]${lineEnd}${assignment(3)}${lineEnd}`,
  );
  const inExisting = keysIn(manifest)
    .filter(leadsToTargets)
    .sort((first, second) => second.keys.length - first.keys.length)
    .map(({ keys, node, value }) => {
      if (!value) return insert(endOfLine(node.range[1]), lineEnd + assignment(keys.length));
      const [start, end] = value.range;
      if (value.type !== 'TOMLInlineTable') return { path, start, end, text: list };
      return insert(start + 1, ` ${assignment(keys.length)}${value.body.length > 0 ? ',' : ' '}`);
    });
  return [newTable, ...inExisting];
}

/** Undefined where the manifest does not parse, or the edit would drop a comment. */
export function recordTargetsEdit(
  manifest: TomlDocument,
  targets: readonly string[],
): FileEdit | undefined {
  if (manifest.fault) return undefined;
  const list = `[${targets.map(name => JSON.stringify(name)).join(', ')}]`;
  return candidates(manifest, list).find(edit => {
    if (manifest.text.slice(edit.start, edit.end).includes('#')) return false;
    const { value } = parseToml({ path: manifest.path, text: applyEdits(manifest.text, [edit]) });
    return stringsAt(value, ...KEYS)?.join() === targets.join();
  });
}
