/** Looks each name up in a table of those that generated code, or its language, has taken. */
import {
  certainElementsOf,
  isCallable,
  isImplementedInForeignCode,
  isImplementedInRust,
  type Api,
  type Element,
  type ExportedTrait,
} from '../../api';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { fixedIn } from '../../diagnostics/messages';
import type { Rule, Severity } from '../../diagnostics/rule';
import type { Language } from '../../uniffi/targets';
import { isAvailable, type Availability } from '../../uniffi/versions';
import { isLeftOut } from './left-out';
import { keyedElementsOf, nameKey } from './name-key';
import { positionsOf, type NamePosition } from './name-positions';
import { alternativeName, renameFixes } from './rename-fixes';
import { parameterTypesText, typeText } from './signatures';

type BuiltinFeature = 'sequence' | 'record' | 'bytes' | 'timestamp' | 'duration' | 'f64';

/** What an API must have for the generator to write the code in question. */
export type Feature = 'async' | 'object' | 'callback' | 'foreign' | BuiltinFeature;

export interface ReservedNames extends Availability {
  /** As the generated code spells them. */
  readonly names: readonly string[];
  readonly positions: readonly NamePosition[];
  /** Completes "In Kotlin, `close` …". */
  readonly reason: string;
  /** The trait to export in order to override the method of this name. */
  readonly overriddenBy?: ExportedTrait;
  /** A callable clashes only if it takes one of these lists of types, each joined with commas. */
  readonly takes?: readonly string[];
  /** It clashes only if this is its type or result, empty for none, and it is not async. */
  readonly typed?: string;
  readonly needs?: Feature;
  /** Any further condition. It is asked last, so it may look at every definition. */
  readonly when?: (element: Element, context: ApiCheckContext) => boolean;
  /** Names that say the same, in Rust's style. */
  readonly suggestions?: readonly string[];
}

export interface ReservedNameOptions {
  readonly rule: Rule;
  /** Completes "In …". */
  readonly where: string;
  /** Absent for code that uniffi.toml has no say in. */
  readonly language?: Language;
  readonly table: readonly ReservedNames[];
  readonly spell: (api: Api, element: Element) => string;
  readonly severityFor?: (element: Element) => Severity | undefined;
}

/** The end of each language's page on reserved names. */
export const RENAME_ADVICE =
  'Rename it, or from UniFFI 0.31 rename it for this language alone in uniffi.toml.';

export const words = (list: string): string[] => list.trim().split(/\s+/);

const isAsync = (element: Element): boolean => isCallable(element) && element.isAsync;

/** May look at every definition, so ask only once a name is known to be reserved. */
function hasFeature(api: Api, feature: Feature): boolean {
  const hasElement = (test: (element: Element) => boolean): boolean =>
    api.definitions.some(definition => certainElementsOf(definition).some(test));
  switch (feature) {
    case 'async':
      return hasElement(isAsync);
    case 'object':
      return hasElement(isImplementedInRust);
    case 'foreign':
      return hasElement(isImplementedInForeignCode);
    case 'callback':
      return hasElement(element => element.kind === 'callback');
    default:
      return api.usesBuiltin(feature);
  }
}

function hasSignature(element: Element, { takes, typed }: ReservedNames): boolean {
  if (typed !== undefined && (typeText(element) !== typed || isAsync(element))) return false;
  return !takes || (isCallable(element) && takes.includes(parameterTypesText(element)));
}

function appliesTo(entry: ReservedNames, element: Element, context: ApiCheckContext): boolean {
  const { api } = context;
  return (
    isAvailable(entry, api.version) &&
    positionsOf(api, element).some(position => entry.positions.includes(position)) &&
    hasSignature(element, entry) &&
    (!entry.needs || hasFeature(api, entry.needs)) &&
    (!entry.when || entry.when(element, context))
  );
}

function reasonFor({ reason, overriddenBy }: ReservedNames, { origin }: Element): string {
  if (!overriddenBy) return reason;
  return `${reason}; \`${origin.notation.exporting([overriddenBy])}\` overrides it`;
}

function checkName(element: Element, options: ReservedNameOptions, context: ApiCheckContext): void {
  const { api } = context;
  const { rule, where, language, table } = options;
  const name = options.spell(api, element);
  const entry = table.find(row => row.names.includes(name) && appliesTo(row, element, context));
  if (!entry || (language && isLeftOut(api, language, element))) return;
  const problem = `In ${where}, \`${name}\` ${reasonFor(entry, element)}.`;
  const message = entry.until === undefined ? problem : `${problem} ${fixedIn(entry.until)}`;
  const suggestions = [...(entry.suggestions ?? []), alternativeName(element)];
  context.report(rule, element.origin.head(), message, {
    severity: options.severityFor?.(element),
    fixes: () => renameFixes(context, element, { language, suggestions }),
  });
}

export function reservedNameCheck(options: ReservedNameOptions): ApiCheck {
  const { rule, language, table } = options;
  // Nearly every name is in no table however it is spelt, which this finds out cheaply.
  let reservedKeys: ReadonlySet<string> | undefined;
  return {
    rules: [rule],
    definition(definition, context) {
      reservedKeys ??= new Set(table.flatMap(entry => entry.names).map(nameKey));
      const view = language && context.api.viewFor(language);
      const hasRenames = view?.hasRenames;
      for (const { element, key: declaredKey } of keyedElementsOf(definition)) {
        const key = hasRenames ? nameKey(view.nameOf(element)) : declaredKey;
        if (reservedKeys.has(key)) checkName(element, options, context);
      }
    },
  };
}
