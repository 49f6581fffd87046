/** A typedef that says something else of a type than its export does. */
import { formatType, partsOf, type CustomType, type Element } from '../../api';
import { shown } from '../../diagnostics/messages';
import type { Rule, Severity } from '../../diagnostics/rule';
import type { Span } from '../../udl/syntax/tree';
import { TYPEDEF_EXTERN_UNTIL } from '../../uniffi/typedefs';
import { exampleCrate } from '../checks/examples';
import type { CrateCheckContext } from '../crate-check';
import { CHEAPEST_RUST, cheapestUdl, DERIVED_ITEM } from '../linked-types/examples';
import { isVersionKnown } from '../linked-types/known-version';
import type { LinkedTypedef } from '../linked-types/own-udl';
import { isSameType } from '../linked-types/rust-types';
import type { TypeExport } from '../linked-types/type-exports';
import {
  externAttributeFor,
  formatTypedef,
  isForeignOnly,
  kindOfExport,
  rewriteTypedefFix,
  typedefFormFor,
} from '../linked-types/typedef-forms';
import { describeKind, exportedHere, GENERATING_FAILS } from '../linked-types/wording';

const RUST = `${DERIVED_ITEM}\n\n${CHEAPEST_RUST}`;

export const typedefMismatch: Rule = {
  code: 'rust-typedef-mismatch',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A `typedef` gives another kind, built-in type or name than the type is exported with.',
  explanation:
    'It is an error where the scaffolding then writes the wrong Rust type, such as `Arc<T>` for ' +
    'a record. It is a warning where the crate builds and its bindings are wrong or cannot be ' +
    "generated. It is a hint where another crate's type is passed in the same way all the same.",
  exampleVersion: '0.33',
  wrong: exampleCrate(cheapestUdl('typedef enum Item;'), RUST),
  right: exampleCrate(cheapestUdl('typedef record Item;'), RUST),
};

interface Mismatch {
  readonly at: Span;
  /** Words that follow "is exported". */
  readonly truth: string;
  readonly severity: Severity;
  /** A clause that follows "so". */
  readonly outcome?: string;
}

type Kind = ReturnType<typeof kindOfExport>;

/** How the scaffolding writes a type of each kind. */
const RUST_FORMS: Readonly<Record<Kind, string>> = {
  record: 'T',
  enum: 'T',
  custom: 'T',
  object: 'Arc<T>',
  trait: 'Arc<dyn T>',
  'foreign-trait': 'Arc<dyn T>',
  callback: 'Box<dyn T>',
};

const DOES_NOT_COMPILE = {
  severity: 'error',
  outcome: 'the scaffolding does not compile',
} as const;
const IS_PASSED_WRONGLY = { severity: 'warning', outcome: 'the bindings pass it wrongly' } as const;
const IS_REFUSED = { severity: 'warning', outcome: GENERATING_FAILS } as const;

/** Without its `Arc`, an object can still be returned and borrowed. */
const needsArc = (user: Element): boolean =>
  user.kind === 'field' || (user.kind === 'parameter' && user.passing === 'value');

function effectOfKind(
  typedef: LinkedTypedef,
  { stated, actual, isOwn }: { stated: Kind; actual: Kind; isOwn: boolean },
): Pick<Mismatch, 'severity' | 'outcome'> {
  const lacksOnlyArc = actual === 'object' && RUST_FORMS[stated] === 'T';
  const compiles = lacksOnlyArc
    ? !typedef.api.usesOf(typedef.definition).some(needsArc)
    : RUST_FORMS[stated] === RUST_FORMS[actual];
  if (!compiles && typedef.isUsed) return DOES_NOT_COMPILE;
  if (isOwn) return IS_REFUSED;
  // The bindings of another crate's type only call that crate's converter, by the type's name.
  return lacksOnlyArc || stated === 'custom' ? IS_PASSED_WRONGLY : { severity: 'hint' };
}

function kindMismatch(
  typedef: LinkedTypedef,
  exported: TypeExport,
  context: CrateCheckContext,
): Mismatch | undefined {
  const { definition, node } = typedef;
  const isOwn = exported.crate === context.library.own;
  const actual = kindOfExport(exported);
  const stated = definition.kind === 'custom' ? 'custom' : definition.statedKind;
  if (stated === undefined) return undefined;
  if (isOwn && stated === 'foreign-trait' && isForeignOnly(exported)) {
    return { at: node.type, truth: 'as a trait that only foreign code implements', ...IS_REFUSED };
  }
  if (stated === actual) return undefined;
  const effect = effectOfKind(typedef, { stated, actual, isOwn });
  return { at: node.type, truth: `as ${describeKind(exported)}`, ...effect };
}

/** In `[ExternalInterfaceExport="…"] typedef extern`, the attribute's name says it all. */
function externMismatch(typedef: LinkedTypedef, exported: TypeExport): Mismatch | undefined {
  const { definition, node } = typedef;
  const attribute = node.attributes?.items.find(({ name }) => name.text.startsWith('External'));
  const expected = externAttributeFor(exported);
  if (!attribute || attribute.name.text === expected || definition.kind === 'custom')
    return undefined;
  const at = attribute.name;
  if (attribute.name.text.endsWith('Export') !== expected.endsWith('Export')) {
    const way = exported.item ? 'a proc-macro' : 'UDL';
    return { at, truth: `as ${describeKind(exported)} by ${way}`, ...DOES_NOT_COMPILE };
  }
  const kinds = { stated: definition.statedKind ?? 'record', actual: kindOfExport(exported) };
  const effect = effectOfKind(typedef, { ...kinds, isOwn: false });
  return { at, truth: `as ${describeKind(exported)}`, ...effect };
}

function builtinMismatch(
  { definition, node }: LinkedTypedef,
  actual: CustomType,
  { isOwn }: { isOwn: boolean },
): Mismatch | undefined {
  if (definition.kind !== 'custom') return undefined;
  const parts = [definition.type, actual.type].flatMap(partsOf);
  if (parts.some(({ kind }) => kind === 'unresolved')) return undefined;
  const builtin = formatType(actual.type);
  if (formatType(definition.type) === builtin) return undefined;
  const isSameOnTheWire =
    formatType(definition.type).replaceAll('sequence<u8>', 'bytes') === builtin;
  if (isSameOnTheWire && !isOwn) return undefined;
  const effect = isOwn ? IS_REFUSED : IS_PASSED_WRONGLY;
  return { at: node.type, truth: `as a custom type for ${shown(builtin)}`, ...effect };
}

function nameMismatch(typedef: LinkedTypedef, exported: TypeExport): Mismatch | undefined {
  const { name } = exported.definition;
  // The bindings get a custom type's definition from the typedef itself.
  if (name === typedef.name || typedef.definition.kind === 'custom') return undefined;
  const outcome = `the bindings have no \`${typedef.name}\``;
  return {
    at: typedef.node.name,
    truth: `under the name \`${name}\``,
    severity: 'warning',
    outcome,
  };
}

function findMismatch(
  typedef: LinkedTypedef,
  exported: TypeExport,
  context: CrateCheckContext,
): Mismatch | undefined {
  const isOwn = exported.crate === context.library.own;
  const actual = exported.definition;
  if (!isOwn && context.version < TYPEDEF_EXTERN_UNTIL) {
    return isVersionKnown(context) ? externMismatch(typedef, exported) : undefined;
  }
  const ofKind = kindMismatch(typedef, exported, context) ?? nameMismatch(typedef, exported);
  return (
    ofKind ?? (actual.kind === 'custom' ? builtinMismatch(typedef, actual, { isOwn }) : undefined)
  );
}

export function checkTypedefMatches(typedef: LinkedTypedef, context: CrateCheckContext): void {
  const { exported, definition, model, node, name } = typedef;
  if (!exported?.isCertain) return;
  // The generator reads an unused typedef only if it defines a custom type beside the export.
  const isRead = definition.kind === 'custom' && exported.definition.name === name;
  if (!typedef.isUsed && !(isRead && exported.crate === context.library.own)) return;
  const mismatch = findMismatch(typedef, exported, context);
  if (!mismatch) return;

  const { at, truth, outcome } = mismatch;
  // An export that was found only by its name may not be the type that the scaffolding sees.
  const isSure = isSameType(typedef.rustType, exported.rustType);
  const severity = mismatch.severity === 'error' && !isSure ? 'warning' : mismatch.severity;
  const hasSameName = exported.definition.name === name;
  const form = hasSameName ? typedefFormFor(exported, context) : undefined;
  const fault = `\`${name}\` is exported ${truth}${outcome ? `, so ${outcome}` : ''}.`;
  const otherAdvice = hasSameName ? 'No typedef can name it.' : 'Use one name for both.';
  const advice = form ? `Write ${shown(`${formatTypedef(form, name)};`)}.` : otherAdvice;
  context.report(typedefMismatch, model.locate(at), `${fault} ${advice}`, {
    severity,
    related: exportedHere(exported),
    fixes: () => (form ? [rewriteTypedefFix(model, node, form)] : []),
  });
}
