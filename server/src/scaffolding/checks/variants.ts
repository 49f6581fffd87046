/** Rust variants of a form that the UDL's cannot stand for. */
import type { Placed } from '../../rust/index/modules';
import type { RustEnum, RustVariant } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { enumToInterfaceEdits } from '../../udl/model/enum-edits';
import { hasAttribute, headOf } from '../../udl/syntax/queries';
import type { Definition, Member } from '../../udl/syntax/tree';
import { isForeignTrait } from '../contract';
import { theOne, variantOf } from '../counterparts';
import { identifier, SHORT_NAMES } from '../spelling';
import { ItemText } from '../stubs/item-text';
import { isUdlName } from '../to-udl';
import {
  example,
  rustEdit,
  rustFix,
  rustRule,
  seeRust,
  udlText,
  type RustContext,
} from './context';

const FARE =
  'namespace shop {};\n\n[Enum]\ninterface Fare {\n    Cash(u32 cents);\n    Free();\n};';

export const tupleVariant = rustRule({
  code: 'rust-tuple-variant',
  summary: 'A Rust variant is a tuple, which UDL cannot describe.',
  explanation:
    'The scaffolding always writes `Variant { field }`. Name the fields in Rust, or export the enum with ' +
    '`#[derive(uniffi::Enum)]`, which allows tuples, and declare it as `typedef enum Name;`.',
  wrong: example(FARE, 'pub enum Fare {\n    Cash(u32),\n    Free,\n}'),
  right: example(FARE, 'pub enum Fare {\n    Cash { cents: u32 },\n    Free,\n}'),
});

const GAUGE = '\n\ncallback interface Gauge {\n    [Throws=PumpError]\n    u32 pressure();\n};';
const PUMP_RUST = `#[derive(Debug)]
pub enum PumpError {
    Dry,
    Blocked { valve: u8 },
}

impl std::fmt::Display for PumpError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}

pub trait Gauge: Send + Sync {
    fn pressure(&self) -> Result<u32, PumpError>;
}`;

export const flatErrorFields = rustRule({
  code: 'rust-flat-error-fields',
  summary: 'Foreign code throws an `[Error] enum` whose Rust variants hold fields.',
  explanation:
    'An `[Error] enum` hides the fields of its Rust variants, which works while it only leaves Rust. Once a callback or a foreign ' +
    'trait throws it, the scaffolding must build each variant from its name alone. List the fields in an `[Error] interface`.',
  wrong: example(
    `namespace shop {};\n\n[Error]\nenum PumpError {\n    "Dry",\n    "Blocked",\n};${GAUGE}`,
    PUMP_RUST,
  ),
  right: example(
    `namespace shop {};\n\n[Error]\ninterface PumpError {\n    Dry();\n    Blocked(u8 valve);\n};${GAUGE}`,
    PUMP_RUST,
  ),
});

/** Turns an `enum` of names into an `interface` of variants, with the fields that they have in Rust. */
export function toInterfaceFix(
  definition: Definition,
  { module }: Placed<RustEnum>,
  context: RustContext,
): FixDraft[] {
  const isError = hasAttribute(definition, 'Error');
  if (
    definition.kind !== 'enum' ||
    definition.broken ||
    (definition.attributes?.items.length ?? 0) > (isError ? 1 : 0)
  )
    return [];
  const fields = new Map(
    definition.members.map(variant => {
      const found = theOne(variantOf(context.rust, variant));
      return [
        variant,
        found && isUdlName(found.name) ? udlText(context).fields(found, module) : undefined,
      ];
    }),
  );
  if ([...fields.values()].includes(undefined)) return [];
  const edits = enumToInterfaceEdits(definition, variant => fields.get(variant)!);
  return [
    {
      title: `Make it an \`[${isError ? 'Error' : 'Enum'}] interface\` with the Rust fields`,
      edits,
    },
  ];
}

export function checkFlatErrorVariant(
  variant: Member,
  found: RustVariant,
  owner: Placed<RustEnum>,
  context: RustContext,
): void {
  const thrower = context.model
    .throwersOf(variant.parent)
    .find(member => isForeignTrait(member.parent));
  if (!thrower) return;
  const message =
    `\`${thrower.parent.name?.text}.${thrower.name?.text}\` throws this error from foreign code, which cannot build \`${found.name}\`: ` +
    'in Rust it holds fields. List them in an `[Error] interface`, or take them out.';
  context.report(flatErrorFields, headOf(variant), message, {
    related: seeRust(found, 'The Rust variant holds these.'),
    fixes: () => toInterfaceFix(variant.parent, owner, context),
  });
}

export function checkTupleVariant(
  variant: Member,
  found: RustVariant,
  { module }: Placed<RustEnum>,
  context: RustContext,
): void {
  const fields = variant.arguments;
  if (fields.length === 0 && found.fields.every(field => field.conditional)) return;
  const expected = new ItemText(context.model, context.version, SHORT_NAMES).variant({
    ...variant,
    docs: [],
  });
  const advice =
    fields.length > 0
      ? `Write \`${expected}\` there.`
      : 'Name them there, and list them in an `[Enum] interface` here.';
  const block = found.block!;
  context.report(
    tupleVariant,
    headOf(variant),
    `\`${found.name}\` is a tuple variant in Rust, but UDL needs named fields. ${advice}`,
    {
      related: seeRust(found, 'The Rust variant is a tuple.'),
      fixes: () =>
        fields.length !== found.fields.length
          ? []
          : rustFix(context, module, 'Name the fields of the Rust variant', () => [
              rustEdit({ ...block, end: block.start + 1 }, ' { '),
              ...found.fields.map((field, index) =>
                rustEdit(
                  { ...field, end: field.start },
                  `${identifier(fields[index]!.name?.text ?? '_')}: `,
                ),
              ),
              rustEdit({ ...block, start: block.end - 1 }, ' }'),
            ]),
    },
  );
}
