/** A `[Custom]` typedef needs a conversion in Rust, in the right module. */
import type { FileEdit } from '../../base/edits';
import type { Rule } from '../../diagnostics/rule';
import type { Module } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import type { RustItem, RustMacro } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { replace } from '../../udl/syntax/edits';
import { attributeOf, headOf } from '../../udl/syntax/queries';
import {
  CUSTOM_TYPE_AT_ROOT_SINCE,
  CUSTOM_TYPE_MACROS_SINCE,
} from '../../uniffi/rust-requirements';
import { rustTypeOf } from '../counterparts';
import { statedCrateOf, type NamedDefinition } from '../definitions';
import { findUnconvertedType } from '../gaps';
import { modulePathOf } from '../linked-types/crate-scope';
import { knowsVersion, relatedRust, type RustContext } from './context';
import { exampleCrate } from './examples';
import { replaceRust, stubFixes, stubWriterFor } from './fixes';

const POSTCODE_UDL = `namespace shop {
    boolean deliverable(Postcode code);
};

[Custom]
typedef string Postcode;`;
const STRUCT = 'pub struct Postcode(pub String);';
const CALL = 'uniffi::custom_newtype!(Postcode, String);';
const IMPORT = 'use address::Postcode;';
const DELIVERABLE = 'pub fn deliverable(code: Postcode) -> bool {\n    !code.0.is_empty()\n}';

const postcodeExample = (...items: string[]): string =>
  exampleCrate(POSTCODE_UDL, [...items, DELIVERABLE].join('\n\n'));

export const missingConverter: Rule = {
  code: 'rust-missing-converter',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'Nothing in the Rust converts a `[Custom]` type.',
  explanation:
    'From UniFFI 0.29 that is a call of `uniffi::custom_type!` or `uniffi::custom_newtype!`. On ' +
    '0.28 it is an `impl UniffiCustomTypeConverter`.',
  exampleVersion: '0.33',
  wrong: postcodeExample(STRUCT),
  right: postcodeExample(STRUCT, CALL),
};

export const converterInSubmodule: Rule = {
  code: 'rust-converter-in-submodule',
  group: 'rust',
  level: 'warning',
  evidence: 'compiled',
  summary: "From UniFFI 0.32, a `[Custom]` type's macro call must be in the crate's root module.",
  explanation:
    'The crate compiles, but generating bindings from the library fails on conflicting ' +
    'definitions of the type: the UDL places the type in the root and the macro in its own ' +
    'module. Move the call, name its module as in `[Custom="shop::address"]`, or drop the ' +
    '`typedef` if only proc-macros use the type.',
  exampleVersion: '0.32',
  wrong: postcodeExample(`mod address {\n    ${STRUCT}\n    ${CALL}\n}`, IMPORT),
  right: postcodeExample(`mod address {\n    ${STRUCT}\n}`, IMPORT, CALL),
};

/** How far before and after a macro call its surroundings are looked at. */
const MAX_SURROUNDINGS = 200;

function surroundingsOf(call: RustMacro, index: RustIndex): { before: string; after: string } {
  const text = index.textOf(call.path);
  return {
    before: text.slice(Math.max(0, call.start - MAX_SURROUNDINGS), call.start),
    after: text.slice(call.end, call.end + MAX_SURROUNDINGS),
  };
}

/** The index keeps no visibility for a tuple's fields, so this reads the text. */
function isInnerValueVisibleInCrate(type: RustItem, index: RustIndex): boolean {
  const field = type.kind === 'struct' ? type.fields[0] : undefined;
  if (!field) return false;
  const beforeField = index.textAt({ path: field.path, start: type.head.end, end: field.start });
  return /\bpub(?:\s*\(crate\))?\s*$/.test(beforeField);
}

/** A move would leave behind an attribute or a block comment above it, and drop a comment in it. */
function hasAttributeOrComment(call: RustMacro, index: RustIndex): boolean {
  return /[\]/]\s*$/.test(surroundingsOf(call, index).before) || call.text.includes('/');
}

/** With its whole line, if nothing else is on that. */
function removalOf(call: RustMacro, index: RustIndex): FileEdit {
  const { before, after } = surroundingsOf(call, index);
  const endsItsLine = /^[ \t]*(?:\r?\n|$)/.test(after);
  const blanksBefore = /(?:\r?\n)?[ \t]*$/.exec(before)?.[0] ?? '';
  const start = endsItsLine ? call.start - blanksBefore.length : call.start;
  return replaceRust({ ...call, start }, '');
}

function moveToRootFixes(
  typedef: NamedDefinition,
  call: RustMacro,
  context: RustContext,
): FixDraft[] {
  const { index, scope } = context.rust;
  // The closures of a `custom_type!` may use names of their module.
  if (call.name !== 'custom_newtype' || scope !== index.crate.root) return [];
  const type = rustTypeOf(context.rust, typedef);
  if (!type || !isInnerValueVisibleInCrate(type.item, index)) return [];
  if (hasAttributeOrComment(call, index)) return [];
  const writer = stubWriterFor(context);
  writer.addToScope(text => text.newtypeConverter(typedef));
  const edits = [removalOf(call, index), ...writer.finish().edits];
  return [{ title: "Move the macro call to the crate's root", edits }];
}

function nameModuleFixes(typedef: NamedDefinition, module: Module): FixDraft[] {
  const attribute = attributeOf(typedef, 'Custom');
  if (!attribute) return [];
  const text = `Custom="${modulePathOf(module)}"`;
  return [{ title: `Change to \`[${text}]\``, edits: [replace(attribute, text)] }];
}

function checkConverterModule(typedef: NamedDefinition, context: RustContext): void {
  const { rust, version } = context;
  if (version < CUSTOM_TYPE_AT_ROOT_SINCE || !knowsVersion(context)) return;
  if (statedCrateOf(typedef) !== undefined) return;
  const name = typedef.name.text;
  const { crate } = rust.index;
  const [converter, another] = rust
    .findConverters(name)
    .filter(({ module }) => module.crate === crate);
  if (!converter || another) return;
  const { item: call, module } = converter;
  if (call.kind !== 'macro' || module === crate.root) return;
  const message =
    `The macro call for \`${name}\` is in \`${module.fullName}\`, so generating bindings from ` +
    "the library fails on conflicting definitions. Move it to the crate's root.";
  context.report(converterInSubmodule, headOf(typedef), message, {
    related: relatedRust(call, 'The macro is called here.'),
    fixes: () => [...moveToRootFixes(typedef, call, context), ...nameModuleFixes(typedef, module)],
  });
}

function reportMissingConverter(
  typedef: NamedDefinition,
  type: RustItem,
  context: RustContext,
): void {
  const name = typedef.name.text;
  const needed =
    context.version >= CUSTOM_TYPE_MACROS_SINCE
      ? 'a `uniffi::custom_type!` call'
      : 'an `impl UniffiCustomTypeConverter`';
  const message = `Nothing in the Rust converts \`${name}\`. It needs ${needed}.`;
  context.report(missingConverter, headOf(typedef), message, {
    related: relatedRust(type.head, `\`${name}\` is declared here.`),
    fixes: () => {
      const writer = stubWriterFor(context);
      writer.addConverter(typedef);
      return stubFixes(context, writer, path => `Add the conversion to ${path}`);
    },
  });
}

export function checkCustomType(typedef: NamedDefinition, context: RustContext): void {
  const unconverted = findUnconvertedType(context.rust, typedef);
  if (unconverted) reportMissingConverter(typedef, unconverted.item, context);
  else checkConverterModule(typedef, context);
}
