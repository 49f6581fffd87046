/** Turns an `impl UniffiCustomTypeConverter` into a `custom_type!`, with its comments in place. */
import type { FileEdit } from '../../base/edits';
import type { Location } from '../../base/ranges';
import type { Fix } from '../../diagnostics/diagnostic';
import type { InModule } from '../../rust/index/modules';
import { isCertainlyUndefined } from '../../rust/index/resolution';
import type { RustIndex } from '../../rust/index/rust-index';
import { lastNameOf, type RustImpl, type RustMacro, type RustUse } from '../../rust/source/items';
import { TokenList } from '../../rust/source/skeleton/token-list';
import { entriesIn } from '../../rust/source/token-paths';
import { leadingNameIn, withoutComments } from '../../rust/source/token-text';
import { CONVERTER_TRAIT } from '../../uniffi/rust-requirements';
import { replaceRust } from '../checks/fixes';
import { Inserter } from '../stubs/insertion';
import { closureEdits } from './converter-closures';
import { itemRemovalOf, removalOf } from './removal';

const isComplete = <Part>(parts: readonly (Part | undefined)[]): parts is readonly Part[] =>
  !parts.includes(undefined);

/** The whole `use`, or the trait's entry in a list. */
function importRemoval(index: RustIndex, use: RustUse): FileEdit | undefined {
  const { path, start } = use;
  const tokens = TokenList.of(index.textAt(use));
  if (!tokens) return undefined;
  const indexes = Array.from({ length: tokens.length }, (_, position) => position);
  const openers = indexes.filter(position => tokens.textAt(position) === '{');
  if (openers.length === 0) {
    return tokens.length > 0 ? itemRemovalOf(use, index.textOf(path)) : undefined;
  }
  for (const opener of openers) {
    const entries = entriesIn(tokens, opener);
    const position = entries.findIndex(({ last }) => tokens.textAt(last) === CONVERTER_TRAIT);
    const entry = entries[position];
    if (!entry) continue;
    const [previous, next] = [entries[position - 1], entries[position + 1]];
    const range = tokens.rangeOf(entry.first, entry.last);
    let { start: from, end: to } = range;
    if (next) to = tokens.rangeOf(next.first).start;
    else if (previous) from = tokens.rangeOf(previous.last).end;
    else to = tokens.rangeOf(tokens.lastOf(opener) - 1).end;
    return removalOf({ path, start: start + from, end: start + to }, index.textOf(path));
  }
  return undefined;
}

export function importRemovalFixes(index: RustIndex, use: RustUse): Fix[] {
  const edit = use.expandedStart === undefined ? importRemoval(index, use) : undefined;
  return edit ? [{ title: 'Remove the import', edits: [edit] }] : [];
}

/** Without UDL, the trait went with a `custom_type!` that had no options. */
function oldCallsFor(index: RustIndex, name: string): RustMacro[] {
  return index.crate.calls.filter(
    call => call.name === 'custom_type' && leadingNameIn(call.text) === name,
  );
}

/** The macro takes a bare name. Undefined if the module has another use for that name. */
function importFor(index: RustIndex, { item, module }: InModule<RustImpl>): string | undefined {
  const { selfType } = item;
  if (selfType.kind !== 'path' || selfType.arguments.length > 0) return undefined;
  if (selfType.segments.length === 1) return '';
  const inScope = index.resolver.resolveName(module, lastNameOf(selfType) ?? '', 'type');
  if (isCertainlyUndefined(inScope))
    return item.attributes.length === 0 ? selfType.text : undefined;
  const named = index.resolver.resolvePath(module, selfType.segments, 'type');
  const spell = ({ referents: [referent] }: typeof named): unknown =>
    referent && 'segments' in referent ? referent.segments.join() : referent;
  return spell(inScope) !== undefined && spell(inScope) === spell(named) ? '' : undefined;
}

function headerEdit(
  index: RustIndex,
  impl: InModule<RustImpl>,
  { name, builtin }: { readonly name: string; readonly builtin: string },
): FileEdit | undefined {
  const { path, start, selfType, body } = impl.item;
  const header: Location = { path, start, end: body.block.start + 1 };
  const imported = importFor(index, impl);
  if (imported === undefined || withoutComments(index.textAt(header)) !== index.textAt(header)) {
    return undefined;
  }
  const file = new Inserter(path, index.textOf(path));
  const type = index.shapes.within(impl, selfType);
  const isOwnType = type.kind === 'item' && type.module.crate === index.crate;
  const firstMember = body.items[0]?.start ?? start;
  const isOneLine = !index.textAt({ path, start, end: firstMember }).includes('\n');
  const gap = isOneLine ? ' ' : `\n${file.indentAt(firstMember)}`;
  const parts = [
    imported === '' ? '' : `use ${imported};\n${file.indentAt(start)}`,
    `uniffi::custom_type!(${name}, ${builtin}, {`,
    isOwnType ? '' : `${gap}remote,`,
  ];
  return { ...file.at(start, parts.join('')), end: header.end };
}

/** The blank line that follows it goes too. */
function builtinRemoval(index: RustIndex, alias: Location): FileEdit | undefined {
  const text = index.textOf(alias.path);
  const edit = itemRemovalOf(alias, text);
  if (!edit) return undefined;
  const tookItsLine = text[edit.end - 1] === '\n';
  const blankLine = tookItsLine ? /^[ \t]*\r?\n/.exec(text.slice(edit.end))?.[0] : undefined;
  return { ...edit, end: edit.end + (blankLine?.length ?? 0) };
}

export function rewriteFixes(
  index: RustIndex,
  impl: InModule<RustImpl>,
  imports: readonly RustUse[],
): Fix[] {
  const { item } = impl;
  const { path, body } = item;
  const name = lastNameOf(item.selfType);
  const alias = body.items.find(member => member.kind === 'alias');
  const functions = body.items.filter(member => member.kind === 'function');
  const isPlain = !item.isFromMacro && !item.isOpaque && item.generics.length === 0;
  if (!isPlain || name === undefined || !alias || functions.length !== 2) return [];
  const oldCalls = oldCallsFor(index, name);
  if (oldCalls.some(call => call.isFromMacro || call.text.includes('{'))) return [];

  const names = { name, builtin: alias.type.text };
  const closures = functions.map(member => closureEdits(index, member, names));
  const closer = { path, start: body.block.end - 1, end: body.block.end };
  const others = [
    headerEdit(index, impl, names),
    builtinRemoval(index, alias),
    replaceRust(closer, '});'),
    ...oldCalls.map(call => itemRemovalOf(call, index.textOf(call.path))),
  ];
  if (!isComplete(closures) || !isComplete(others)) return [];
  const importEdits = imports.flatMap(use => importRemovalFixes(index, use)[0]?.edits ?? []);
  const edits = [...others, ...closures.flat(), ...importEdits];
  return [{ title: 'Change to `uniffi::custom_type!`', edits }];
}
