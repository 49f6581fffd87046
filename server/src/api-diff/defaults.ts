/** Changes of the default of a field or a parameter. */
import {
  isFloat,
  isUsedAsError,
  resolveAs,
  type Api,
  type DefaultValue,
  type Field,
  type Parameter,
  type Type,
} from '../api';
import { BUILTIN_TYPES } from '../uniffi/builtin-types';
import { RUBY_VARIANT_DEFAULTS_SINCE } from '../uniffi/macro-bindings';
import type { Language } from '../uniffi/targets';
import type { Comparison } from './comparison';
import type { Pair } from './pairing';
import type { Subject } from './subject';
import { quoted } from './wording';

const EMPTY = 'empty';

const BARE_BUILTINS: ReadonlyMap<string, string> = new Map([
  ['boolean', 'false'],
  ['string', 'text '],
  ['bytes', EMPTY],
]);

/** What a bare `default` stands for, in the form that `comparableValue` gives. */
function bareValueOf(api: Api, declared: Type): string {
  const type = resolveAs(api, declared, ['custom'])?.type ?? declared;
  if (type.kind === 'optional') return 'null';
  if (type.kind === 'named' || type.kind === 'unresolved') return 'its own';
  if (type.kind !== 'builtin') return EMPTY;
  const isNumber = isFloat(type) || BUILTIN_TYPES.get(type.name)?.integer !== undefined;
  return isNumber ? '0' : (BARE_BUILTINS.get(type.name) ?? 'its own');
}

/** The same for `16`, `0x10` and `16.0`, and for a string that becomes a variant of that name. */
function comparableValue(api: Api, type: Type, value: DefaultValue): string {
  switch (value.kind) {
    case 'boolean':
    case 'integer':
      return String(value.value);
    case 'float':
      return String(Number(value.digits));
    case 'string':
      return `text ${value.content}`;
    case 'variant':
      return `text ${value.name}`;
    case 'unresolved':
      return `unresolved ${value.written}`;
    case 'type-default':
      return bareValueOf(api, type);
    case 'null':
      return 'null';
    default:
      return EMPTY;
  }
}

/** Not every language's bindings have the default of a variant's field. */
export function showsDefault(api: Api, language: Language, element: Field | Parameter): boolean {
  if (element.kind !== 'field' || element.parent.kind !== 'variant') return true;
  if (isUsedAsError(api, element.parent.parent))
    return language === 'swift' && !element.isPositional;
  if (element.isPositional) return language === 'kotlin';
  return language !== 'ruby' || api.version >= RUBY_VARIANT_DEFAULTS_SINCE;
}

export function compareDefaults(
  comparison: Comparison,
  subject: Subject,
  elements: Pair<Field | Parameter>,
): void {
  const name = quoted(elements.fresh.name);
  const old = elements.old.default;
  const fresh = elements.fresh.default;
  if (old && !fresh) {
    comparison.report('default-removed', subject, `${name} no longer has a default.`, {
      affects: language => showsDefault(comparison.old.api, language, elements.old),
    });
  } else if (fresh && !old) {
    const description = `${name} now has the default ${quoted(fresh.written)}.`;
    comparison.report('default-added', subject, description);
  } else if (old && fresh) {
    const oldValue = comparableValue(comparison.old.api, elements.old.type, old);
    const freshValue = comparableValue(comparison.fresh.api, elements.fresh.type, fresh);
    if (oldValue === freshValue) return;
    const values = `from ${quoted(old.written)} to ${quoted(fresh.written)}`;
    comparison.report('default-changed', subject, `The default of ${name} changed ${values}.`);
  }
}
