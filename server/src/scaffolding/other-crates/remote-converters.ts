/** `custom_type!` and `custom_newtype!` on a type that another crate defines. */
import type { FileEdit } from '../../base/edits';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import { argumentsOf } from '../../rust/exports/syntax/tokens';
import type { RustIndex } from '../../rust/index/rust-index';
import type { Declaration, RustMacro } from '../../rust/source/items';
import { UDL_TYPES_SHARED_SINCE } from '../../uniffi/linking-changes';
import { exampleWithDependency } from '../checks/examples';
import type { CrateCheck, CrateCheckContext } from '../crate-check';
import { isVersionKnown } from '../linked-types/known-version';
import { foreignCrateOf } from '../linked-types/rust-types';
import { typeExportsOf, type MacroType } from '../linked-types/type-exports';
import { Inserter } from '../stubs/insertion';
import { sharedExportOf } from './already-exported';

const example = (remote: string): string =>
  exampleWithDependency(
    'namespace shop {};',
    'use weather::Station;\n\n' +
      `uniffi::custom_type!(Station, String, {\n${remote}    lower: |station| station.0,\n` +
      '    try_lift: |name| Ok(Station(name)),\n});',
    'pub struct Station(pub String);',
  );

const converterNeedsRemote: Rule = {
  code: 'rust-converter-needs-remote',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: "From UniFFI 0.29, `custom_type!` needs `remote` for another crate's type.",
  explanation:
    "Without it the macro implements UniFFI's traits in a way that Rust allows only for a " +
    "crate's own types. `custom_newtype!` takes no options, so it has to become a `custom_type!`.",
  exampleVersion: '0.33',
  wrong: example(''),
  right: example('    remote,\n'),
};

/** Just after the last argument, and before a comma that may follow it. */
function endOfArguments(call: RustMacro): { offset: number; isAfterComma: boolean } | undefined {
  const last = argumentsOf(call).at(-1);
  return last && { offset: last.location.end, isAfterComma: last.text === ',' };
}

function addOptions(call: RustMacro, file: Inserter, options: string): FileEdit[] {
  const end = endOfArguments(call);
  return end ? [file.at(end.offset, `${end.isAfterComma ? '' : ','} ${options}`)] : [];
}

function addRemote(call: RustMacro, file: Inserter): FileEdit[] {
  const tokens = argumentsOf(call);
  const braceIndex = tokens.findIndex(({ text }) => text === '{');
  const firstOption = tokens[braceIndex + 1];
  if (braceIndex < 0 || !firstOption) return addOptions(call, file, '{ remote }');
  const { start } = firstOption.location;
  const startsLine = /\n[ \t]*$/.test(call.text.slice(0, start - call.textStart));
  const gap = startsLine ? `\n${file.indentAt(start)}` : ' ';
  return [file.at(start, `remote,${gap}`)];
}

function toCustomType(call: RustMacro, name: string, index: RustIndex): FileEdit[] {
  const { path } = call;
  const text = index.textOf(path);
  const file = new Inserter(path, text);
  const indent = file.indentAt(call.start);
  const lines = ['remote,', 'lower: |value| value.0,', `try_lift: |value| Ok(${name}(value)),`];
  const options = `{\n${lines.map(line => `${indent}    ${line}\n`).join('')}${indent}}`;
  const start = text.lastIndexOf(call.name, call.textStart);
  const rename = { path, start, end: start + call.name.length, text: 'custom_type' };
  return [rename, ...addOptions(call, file, options)];
}

function fixesFor(call: RustMacro, name: string, index: RustIndex): Fix[] {
  if (call.isFromMacro) return [];
  if (call.name === 'custom_type') {
    const file = new Inserter(call.path, index.textOf(call.path));
    return [{ title: 'Add `remote`', edits: addRemote(call, file) }];
  }
  // A bare name is imported, and `custom_type!` may not be.
  if (call.segments.length === 1) return [];
  const title = 'Change to `custom_type!` with `remote`';
  return [{ title, edits: toCustomType(call, name, index) }];
}

function callOf(
  { modulePath, declaration }: MacroType,
  context: CrateCheckContext,
): RustMacro | undefined {
  const isAt = ({ path, start }: Pick<Declaration, 'path' | 'start'>): boolean =>
    path === declaration.path && start === declaration.start;
  return typeExportsOf(context).ownScope.moduleAt(modulePath)?.calls.find(isAt);
}

export const remoteConvertersCheck: CrateCheck = {
  rules: [converterNeedsRemote],
  check(context) {
    if (context.version < UDL_TYPES_SHARED_SINCE || !isVersionKnown(context)) return;
    const { index } = context.library;
    for (const { item, rustType, isCertain } of typeExportsOf(context).own) {
      if (item?.kind !== 'custom' || item.isRemote || !isCertain) continue;
      const crate = foreignCrateOf(rustType, index.crate);
      const call = callOf(item, context);
      if (crate === undefined || !call || sharedExportOf(rustType, context)) continue;
      const advice =
        call.name === 'custom_type' ? 'Add `remote`.' : 'Use `custom_type!` with `remote`.';
      const fault = `\`${item.name}\` is defined in the crate \`${crate}\`, not in this one.`;
      context.report(converterNeedsRemote, item.declaration.head, `${fault} ${advice}`, {
        fixes: () => fixesFor(call, item.name, index),
      });
    }
  },
};
