/** A `[Custom]` typedef needs a conversion in Rust, in the right place. */
import type { FileEdit } from '../../base/edits';
import type { Placed } from '../../rust/index/modules';
import type { RustMacro } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { outsideTypeOf } from '../../udl/model/types';
import { headOf } from '../../udl/syntax/queries';
import type { Definition } from '../../udl/syntax/tree';
import { CUSTOM_AT_ROOT_SINCE, CUSTOM_MACROS_SINCE } from '../contract';
import { lacksConverter } from '../stubs/gaps';
import { StubWriter } from '../stubs/writer';
import {
  example,
  knowsVersion,
  rustEdit,
  rustRule,
  seeRust,
  shortPath,
  type RustContext,
} from './context';

const POSTCODE =
  'namespace shop {\n    boolean deliverable(Postcode code);\n};\n\n[Custom]\ntypedef string Postcode;';
const DELIVERABLE = 'pub fn deliverable(code: Postcode) -> bool {\n    !code.0.is_empty()\n}';
const STRUCT = 'pub struct Postcode(pub String);';
const CALL = 'uniffi::custom_newtype!(Postcode, String);';

export const missingConverter = rustRule({
  code: 'rust-missing-converter',
  summary: 'Nothing in the Rust converts a `[Custom]` type.',
  explanation:
    'From UniFFI 0.29 that is a call of `uniffi::custom_type!` or `uniffi::custom_newtype!`. On 0.28 it is an `impl UniffiCustomTypeConverter`.',
  wrong: example(POSTCODE, `${STRUCT}\n\n${DELIVERABLE}`),
  right: example(POSTCODE, `${STRUCT}\n\n${CALL}\n\n${DELIVERABLE}`),
});

export const converterInSubmodule = rustRule({
  code: 'rust-converter-in-submodule',
  level: 'warning',
  summary: "From UniFFI 0.32, a `[Custom]` type's macro call must be in the crate's root module.",
  explanation:
    'The crate compiles, but generating bindings from the library fails on conflicting definitions of the type: ' +
    'the UDL places the type in the root and the macro in its own module. Move the call, or drop the `typedef` if only proc-macros use the type.',
  exampleVersion: '0.32',
  wrong: example(
    POSTCODE,
    `mod address {\n    ${STRUCT}\n    ${CALL}\n}\n\nuse address::Postcode;\n\n${DELIVERABLE}`,
  ),
  right: example(
    POSTCODE,
    `mod address {\n    ${STRUCT}\n}\n\nuse address::Postcode;\n\n${CALL}\n\n${DELIVERABLE}`,
  ),
});

/** Only a newtype's call can move unread: closures may use names of their module. */
function moveFix(
  { item: call }: Placed<RustMacro>,
  definition: Definition,
  context: RustContext,
): FixDraft[] {
  const { rust, model, version } = context;
  const { placed } = rust.type(definition.name!.text);
  const field = placed?.item.kind === 'struct' ? placed.item.fields[0] : undefined;
  const text = rust.index.textOf(call.path);
  const isOpen =
    field &&
    /\bpub(?:\s*\(crate\))?\s*$/.test(
      rust.index.textOf(field.path).slice(placed!.item.head.end, field.start),
    );
  const isAlone =
    !/[\]/]\s*$/.test(text.slice(Math.max(0, call.start - 200), call.start)) &&
    !call.text.includes('/');
  if (call.name !== 'custom_newtype' || rust.scope.parent || !isOpen || !isAlone) return [];
  const writer = new StubWriter(rust, model, version);
  writer.inModule(rust.scope, item => item.converter(definition, true));
  const blanks = /(?:\r?\n)?[ \t]*$/.exec(
    text.slice(Math.max(0, call.start - 200), call.start),
  )![0];
  const isLastOnLine = /^[ \t]*(?:\r?\n|$)/.test(text.slice(call.end, call.end + 200));
  const edits: FileEdit[] = [
    rustEdit({ ...call, start: call.start - (isLastOnLine ? blanks.length : 0) }, ''),
    ...writer.finish().edits,
  ];
  return [{ title: "Move the macro call to the crate's root", edits }];
}

export function checkCustomType(definition: Definition, context: RustContext): void {
  const { rust, model, version, report } = context;
  const name = definition.name!.text;
  if (lacksConverter(rust, definition)) {
    const needed =
      version >= CUSTOM_MACROS_SINCE
        ? 'a `uniffi::custom_type!` call'
        : 'an `impl UniffiCustomTypeConverter`';
    return report(
      missingConverter,
      headOf(definition),
      `Nothing in the Rust converts \`${name}\`. It needs ${needed}.`,
      {
        related: seeRust(rust.type(name).placed!.item.head, `\`${name}\` is declared here.`),
        fixes: () => {
          const writer = new StubWriter(rust, model, version);
          writer.addConverter(definition);
          const { edits } = writer.finish();
          return [
            { title: `Add the conversion to ${shortPath(context, edits.at(-1)!.path)}`, edits },
          ];
        },
      },
    );
  }
  if (
    version < CUSTOM_AT_ROOT_SINCE ||
    !knowsVersion(context) ||
    outsideTypeOf(definition).crate !== undefined
  )
    return;
  const [call, another] = rust
    .converters(name)
    .filter(each => each.module.crate === rust.index.crate);
  if (!call?.module.parent || another || !('text' in call.item)) return;
  const message =
    `The macro call for \`${name}\` is in \`${call.module.fullName}\`, so generating bindings from the library fails ` +
    "on conflicting definitions. Move it to the crate's root.";
  report(converterInSubmodule, headOf(definition), message, {
    related: seeRust(call.item, 'The macro is called here.'),
    fixes: () => moveFix(call as Placed<RustMacro>, definition, context),
  });
}
