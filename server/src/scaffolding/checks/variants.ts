/** Rust variants of a form that the UDL's cannot stand for. */
import type { FileEdit } from '../../base/edits';
import type { Rule } from '../../diagnostics/rule';
import { onlyMatch } from '../../rust/index/lookup';
import type { InModule, Module } from '../../rust/index/modules';
import type { RustVariant } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { enumToInterfaceEdits } from '../../udl/model/enum-edits';
import { hasAttribute, headOf } from '../../udl/syntax/queries';
import type { Definition, Member } from '../../udl/syntax/tree';
import { rustVariantOf } from '../counterparts';
import { isForeignTrait } from '../definitions';
import { ItemText } from '../text/item-text';
import { SHORT_NAMES, spellName } from '../text/spelling';
import { isUdlName } from '../text/udl-text';
import { relatedRust, type RustContext } from './context';
import { exampleCrate } from './examples';
import { insertRust, replaceRust, rustFixes, udlTextFor } from './fixes';

const FARE_UDL =
  'namespace shop {};\n\n[Enum]\ninterface Fare {\n    Cash(u32 cents);\n    Free();\n};';

export const tupleVariant: Rule = {
  code: 'rust-tuple-variant',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A Rust variant is a tuple, which UDL cannot describe.',
  explanation:
    'The scaffolding always writes `Variant { field }`. Name the fields in Rust, or export the ' +
    'enum with `#[derive(uniffi::Enum)]`, which allows tuples, and declare it as ' +
    '`typedef enum Name;`.',
  exampleVersion: '0.33',
  wrong: exampleCrate(FARE_UDL, 'pub enum Fare {\n    Cash(u32),\n    Free,\n}'),
  right: exampleCrate(FARE_UDL, 'pub enum Fare {\n    Cash { cents: u32 },\n    Free,\n}'),
};

const pumpUdl = (error: string): string => `namespace shop {};

[Error]
${error}

callback interface Gauge {
    [Throws=PumpError]
    u32 pressure();
};`;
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

export const flatErrorFields: Rule = {
  code: 'rust-flat-error-fields',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'Foreign code throws an `[Error] enum` whose Rust variants hold fields.',
  explanation:
    'An `[Error] enum` hides the fields of its Rust variants, which works while it only leaves ' +
    'Rust. Once a callback or a foreign trait throws it, the scaffolding must build each variant ' +
    'from its name alone. List the fields in an `[Error] interface`.',
  exampleVersion: '0.33',
  wrong: exampleCrate(pumpUdl('enum PumpError {\n    "Dry",\n    "Blocked",\n};'), PUMP_RUST),
  right: exampleCrate(
    pumpUdl('interface PumpError {\n    Dry();\n    Blocked(u8 valve);\n};'),
    PUMP_RUST,
  ),
};

type TupleVariant = RustVariant & { readonly style: 'tuple' };

/** Turns an `enum` of names into an `interface` of variants, with the fields of their Rust. */
export function enumToInterfaceFixes(
  definition: Definition,
  module: Module,
  context: RustContext,
): FixDraft[] {
  const isError = hasAttribute(definition, 'Error');
  const attributeCount = definition.attributes?.items.length ?? 0;
  const hasOtherAttributes = attributeCount > (isError ? 1 : 0);
  if (definition.kind !== 'enum' || definition.broken || hasOtherAttributes) return [];

  const udlText = udlTextFor(context);
  const fieldsByVariant = new Map<Member, string>();
  for (const variant of definition.members) {
    const inRust = onlyMatch(rustVariantOf(context.rust, variant));
    if (!inRust || !isUdlName(inRust.name)) return [];
    const fields = udlText.variantFields(inRust, module);
    if (fields === undefined) return [];
    fieldsByVariant.set(variant, fields);
  }
  const edits = enumToInterfaceEdits(definition, variant => fieldsByVariant.get(variant) ?? '');
  const attribute = isError ? 'Error' : 'Enum';
  return [{ title: `Make it an \`[${attribute}] interface\` with the Rust fields`, edits }];
}

/** For a variant of a flat error that holds fields in Rust. */
export function checkFlatErrorVariant(
  variant: Member,
  { item, module }: InModule<RustVariant>,
  context: RustContext,
): void {
  const throwers = context.model.throwersOf(variant.parent);
  const thrower = throwers.find(member => isForeignTrait(member.parent));
  if (!thrower) return;
  const method = `${thrower.parent.name?.text}.${thrower.name?.text}`;
  const message =
    `\`${method}\` throws this error from foreign code, which cannot build \`${item.name}\`: ` +
    'in Rust it holds fields. List them in an `[Error] interface`, or take them out.';
  context.report(flatErrorFields, headOf(variant), message, {
    related: relatedRust(item, 'The Rust variant holds these.'),
    fixes: () => enumToInterfaceFixes(variant.parent, module, context),
  });
}

/** `(u32)` becomes ` { cents: u32 }`. */
function editsToNameFields(variant: Member, { block, fields }: TupleVariant): FileEdit[] {
  const names = variant.arguments.map(spellName);
  return [
    replaceRust({ ...block, end: block.start + 1 }, ' { '),
    ...fields.map((field, position) => insertRust(field.path, field.start, `${names[position]}: `)),
    replaceRust({ ...block, start: block.end - 1 }, ' }'),
  ];
}

function adviceForTuple(variant: Member, { model, version }: RustContext): string {
  if (variant.arguments.length === 0) {
    return 'Name them there, and list them in an `[Enum] interface` here.';
  }
  const text = new ItemText({ model, version, names: SHORT_NAMES, omitDocs: true });
  return `Write \`${text.variant(variant)}\` there.`;
}

export function checkTupleVariant(
  variant: Member,
  { item, module }: InModule<TupleVariant>,
  context: RustContext,
): void {
  const mayBeEmpty = item.fields.every(field => field.isConditional);
  if (variant.arguments.length === 0 && mayBeEmpty) return;
  const problem = `\`${item.name}\` is a tuple variant in Rust, but UDL needs named fields.`;
  context.report(tupleVariant, headOf(variant), `${problem} ${adviceForTuple(variant, context)}`, {
    related: relatedRust(item, 'The Rust variant is a tuple.'),
    fixes: () => {
      if (variant.arguments.length !== item.fields.length) return [];
      const title = 'Name the fields of the Rust variant';
      return rustFixes(context, { title, module, edits: () => editsToNameFields(variant, item) });
    },
  });
}
