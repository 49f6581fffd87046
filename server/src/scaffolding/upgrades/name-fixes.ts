/** Rewrites the use of a name that the project's UniFFI lacks, where there is one answer. */
import type { FileEdit } from '../../base/edits';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Crate } from '../../project/cargo/crate';
import type { TokenList } from '../../rust/source/skeleton/token-list';
import { entriesIn, isMacroCallAfter, type TokenRun } from '../../rust/source/token-paths';
import { withoutComments } from '../../rust/source/token-text';
import type { ApiName } from '../../uniffi/api-names';
import type { CompiledFile } from './compiled-files';
import { itemRemovalOf, removalOf } from './removal';

/** A whole path in a file, which ends in the name. */
export interface NameUse extends TokenRun {
  readonly file: CompiledFile;
  readonly tokens: TokenList;
}

const fixWith = (title: string, edit: FileEdit | undefined): Fix[] =>
  edit ? [{ title, edits: [edit] }] : [];

/** Undefined if a comment would be lost. */
function replacement({ file, tokens }: NameUse, run: TokenRun, text: string): FileEdit | undefined {
  const range = tokens.rangeOf(run.first, run.last);
  const old = file.text.slice(range.start, range.end);
  return withoutComments(old) === old ? { path: file.path, ...range, text } : undefined;
}

function removeCall({ file, tokens, first, last }: NameUse): Fix[] {
  if (!isMacroCallAfter(tokens, last)) return [];
  const call = { path: file.path, ...tokens.rangeOf(first, tokens.lastOf(last + 2)) };
  return fixWith(`Remove the call of \`${tokens.textAt(last)}!\``, itemRemovalOf(call, file.text));
}

function removeAttribute({ file, tokens, first, last }: NameUse): Fix[] {
  if (!tokens.isAttributeAt(first - 2)) return [];
  const attribute = { path: file.path, ...tokens.rangeOf(first - 2, tokens.lastOf(first - 1)) };
  return fixWith(`Remove \`${tokens.textAt(last)}\``, removalOf(attribute, file.text));
}

/** The new functions lack the last two arguments, and take any kind of path. */
function generateScaffolding(use: NameUse): Fix[] {
  const { file, tokens, last } = use;
  // They write to `OUT_DIR`, which only a build script has.
  if (file.section !== 'build-dependencies' || tokens.textAt(last + 1) !== '(') return [];
  const kept = entriesIn(tokens, last + 1).slice(0, -2);
  if (kept.length === 0) return [];
  const values = kept.map(entry => {
    const { start, end } = tokens.rangeOf(entry.first, entry.last);
    return file.text.slice(start, end).replace(/\s*\.into\(\)$/, '');
  });
  const name = tokens.textAt(last).replace('_component', '');
  const call = { first: last, last: tokens.lastOf(last + 1) };
  const edit = replacement(use, call, `${name}(${values.join(', ')})`);
  return fixWith(`Change to \`${name}\``, edit);
}

/** The new function returns nothing, so the handling of a `Result` goes with the old one. */
function bindgenMain(use: NameUse, crate: Crate): Fix[] {
  const { file, tokens, first, last } = use;
  const uniffi = crate.dependencies.find(
    ({ packageName, section, features }) =>
      packageName === 'uniffi' && section === file.section && features.includes('cli'),
  );
  if (!uniffi || tokens.textAt(last + 1) !== '(') return [];
  const after = tokens.lastOf(last + 1) + 1;
  const call = `${uniffi.name}::uniffi_bindgen_main()`;
  const changeUpTo = (end: number, text: string): Fix[] =>
    fixWith('Change to `uniffi_bindgen_main`', replacement(use, { first, last: end }, text));
  if (tokens.textAt(after) === '?') return changeUpTo(after, call);
  if (tokens.textAt(after) === '}') return changeUpTo(after - 1, `${call}; Ok(())`);
  const isUnwrapped = ['unwrap', 'expect'].includes(tokens.textAt(after + 1));
  return isUnwrapped ? changeUpTo(tokens.lastOf(after + 2), call) : [];
}

export function nameFixes({ fix }: ApiName, use: NameUse, crate: Crate): Fix[] {
  switch (fix) {
    case 'remove-call':
      return removeCall(use);
    case 'remove-attribute':
      return removeAttribute(use);
    case 'generate-scaffolding':
      return generateScaffolding(use);
    case 'bindgen-main':
      return bindgenMain(use, crate);
    case undefined:
      return [];
  }
}
