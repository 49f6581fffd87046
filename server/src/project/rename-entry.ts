/** Adds an entry to a language's `rename` table in uniffi.toml. */
import { applyEdits, type FileEdit } from '../base/edits';
import { joinPath } from '../base/paths';
import { stringAt } from '../base/tables';
import type { Language } from '../uniffi/targets';
import type { Project } from './project';
import { parseToml } from './toml';

export interface RenameEntry {
  readonly language: Language;
  /** The element's path under `rename`. */
  readonly key: string;
  readonly name: string;
}

interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/** What leaves one empty line between a file's text and a new table. */
function gapAfter(toml: string): string {
  if (toml === '') return '';
  return toml.endsWith('\n') ? '\n' : '\n\n';
}

/** Below the table's header, or under a new header at the end. */
function insertionIn(toml: string, { language, key, name }: RenameEntry): Insertion {
  const line = `"${key}" = "${name}"`;
  const headerPattern = new RegExp(`^[ \\t]*\\[bindings\\.${language}\\.rename\\].*`, 'm');
  const header = headerPattern.exec(toml);
  if (header) return { offset: header.index + header[0].length, text: `\n${line}` };
  const table = `[bindings.${language}.rename]\n${line}\n`;
  return { offset: toml.length, text: gapAfter(toml) + table };
}

/** Undefined where there is no crate, or its uniffi.toml cannot take the entry. */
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
