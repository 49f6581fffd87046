/** A flat error leaves Rust as its variant and its message, and there is no way back. */
import {
  definitionOf,
  isCallable,
  isCertain,
  isImplementedInForeignCode,
  isTypeDefinition,
  namedTypesIn,
  resolveAs,
  type Anchor,
  type Api,
  type Element,
  type EnumType,
  type TypeDefinition,
} from '../../api';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { partlyChecked } from '../../diagnostics/tool-rules';

const flatErrorIntoRust: Rule = {
  code: 'flat-error-into-rust',
  group: 'rust',
  level: 'warning',
  evidence: 'compiled',
  summary: 'A flat error can be passed into Rust, which panics on it.',
  explanation:
    'An `[Error] enum`, or any enum without fields that is thrown, leaves Rust with its message ' +
    'in place of its data. Passing one back compiles, and panics with "Can\'t lift flat errors". ' +
    'An `[Error] interface` travels both ways.',
  wrong: inNamespace('void report(ShopError error);', '[Error]\nenum ShopError { "Closed" };'),
  right: inNamespace(
    'void report(ShopError error);',
    '[Error]\ninterface ShopError { Closed(); };',
  ),
};

/** Keeps the work for one use constant. */
const MAX_HOLDERS = 50;

/**
 * A parameter of something that Rust implements, or a result of something that foreign code does.
 */
function isPassedIntoRust(element: Element): boolean {
  if (element.kind === 'parameter') return definitionOf(element).kind !== 'callback';
  return isCallable(element) && isImplementedInForeignCode(definitionOf(element));
}

const holdsValue = ({ kind }: Element): boolean => kind === 'field' || kind === 'custom';

interface UseSummary {
  readonly intoRust?: Element;
  readonly holders: readonly TypeDefinition[];
}

/** Keyed by the list of a type's uses, which stays the same array until one of them changes. */
const summaries = new WeakMap<readonly Element[], UseSummary>();

function summarizeUses(api: Api, type: TypeDefinition): UseSummary {
  const uses = api.usesOf(type);
  let summary = summaries.get(uses);
  if (!summary) {
    const certain = uses.filter(isCertain);
    const holders = new Set(certain.filter(holdsValue).map(definitionOf).filter(isTypeDefinition));
    summary = {
      intoRust: certain.find(isPassedIntoRust),
      holders: [...holders].slice(0, MAX_HOLDERS + 1),
    };
    summaries.set(uses, summary);
  }
  return summary;
}

/** A parameter or result by which a value of this type reaches Rust, alone or inside others. */
function wayIntoRust(start: TypeDefinition, { api, report }: ApiCheckContext): Element | undefined {
  const reached = new Set([start]);
  for (const type of reached) {
    const { intoRust, holders } = summarizeUses(api, type);
    if (intoRust) return intoRust;
    if (reached.size <= MAX_HOLDERS) for (const holder of holders) reached.add(holder);
  }
  if (reached.size > MAX_HOLDERS) {
    const message = `More than ${MAX_HOLDERS} types hold this one, and not all were checked for \`flat-error-into-rust\`.`;
    report(partlyChecked, start.origin.head(), message);
  }
  return undefined;
}

/** The scaffolding can read a flat error that foreign code throws, perhaps in unread source. */
const mayBeReadable = (api: Api, error: EnumType): boolean =>
  api.throwersOf(error).some(thrower => isImplementedInForeignCode(definitionOf(thrower))) ||
  api.isIncomplete;

function reportFlatError(
  anchor: Anchor,
  error: EnumType,
  way: Element | undefined,
  { report }: ApiCheckContext,
): void {
  const message =
    `${shown(error.name)} is a flat error, which can only leave Rust: passing one in panics. ` +
    'An `[Error] interface` travels both ways.';
  report(flatErrorIntoRust, anchor, message, {
    related: way && [{ at: way.origin.type(), message: 'It reaches Rust here' }],
    fixes: () =>
      error.kind === 'error' ? error.origin.fixesFor({ kind: 'flat-error-to-fields' }) : [],
  });
}

/** Judged at the enum, since asking at each use who throws it would tie all its users together. */
function checkThrownEnum(type: EnumType, context: ApiCheckContext): void {
  const { api } = context;
  if (!type.isFlat || !api.isThrown(type) || mayBeReadable(api, type)) return;
  const way = wayIntoRust(type, context);
  if (way) reportFlatError(type.origin.head(), type, way, context);
}

function checkErrorUses(element: Element, context: ApiCheckContext): void {
  const { api } = context;
  const types = namedTypesIn(element);
  if (types.length === 0) return;
  const definition = definitionOf(element);
  const holder = holdsValue(element) && isTypeDefinition(definition) ? definition : undefined;
  if (!holder && !isPassedIntoRust(element)) return;
  for (const type of types) {
    const error = resolveAs(api, type, ['error']);
    if (!error?.isFlat || mayBeReadable(api, error)) continue;
    const way = holder && wayIntoRust(holder, context);
    if (way || !holder) reportFlatError(element.origin.typeName(type), error, way, context);
  }
}

export const flatErrorIntoRustCheck: ApiCheck = {
  rules: [flatErrorIntoRust],
  definition(definition, context) {
    if (definition.kind === 'enum') checkThrownEnum(definition, context);
  },
  element: checkErrorUses,
};
