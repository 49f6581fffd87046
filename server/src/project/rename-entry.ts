/** Adds an entry to a language's `rename` table in uniffi.toml. */
import { applyEdits, type FileEdit } from '../base/edits';
import { joinPath } from '../base/paths';
import { stringAt } from '../base/tables';
import type { Language } from '../uniffi/targets';
import type { Project } from './project';
import { parseToml } from './toml';

export interface RenameEntry {
  readonly language: Language;
  readonly key: string;
  readonly name: string;
}

/** Below the table's header, or under a new header at the end. */
function insertionIn(
  toml: string,
  { language, key, name }: RenameEntry,
): { offset: number; text: string } {
  const line = `"${key}" = "${name}"`;
  const header = new RegExp(`^[ \\t]*\\[bindings\\.${language}\\.rename\\].*`, 'm').exec(toml);
  if (header) return { offset: header.index + header[0].length, text: `\n${line}` };
  const table = `[bindings.${language}.rename]\n${line}\n`;
  if (toml === '') return { offset: 0, text: table };
  return { offset: toml.length, text: `${toml.endsWith('\n') ? '\n' : '\n\n'}${table}` };
}

export function addRenameEntry(
  { config, crate }: Project,
  entry: RenameEntry,
): FileEdit | undefined {
  if (!crate || config?.fault) return undefined;
  const path = config?.path ?? joinPath(crate.root, 'uniffi.toml');
  const toml = config?.text ?? '';
  const { offset, text } = insertionIn(toml, entry);
  const lineEnding = toml.includes('\r\n') ? '\r\n' : '\n';
  const edit = { path, start: offset, end: offset, text: text.replaceAll('\n', lineEnding) };
  // The table may be written in a form, such as inline, that takes no such addition.
  const edited = parseToml({ path, text: applyEdits(toml, [edit]) });
  const nameAfterEdit = stringAt(edited.value, 'bindings', entry.language, 'rename', entry.key);
  return nameAfterEdit === entry.name ? edit : undefined;
}
