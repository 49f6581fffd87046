/** Keys that a side's own map cannot hash. */
import {
  categoryOf,
  formatType,
  hasVariants,
  partsOf,
  resolveType,
  type Type,
} from '../../model/types';
import { isExcluded } from '../../project/uniffi-config';
import type { Definition, TypeNode } from '../../syntax/tree';
import { changeTo, shown } from '../fixes';
import type { Check } from '../rule';
import { inNamespace } from '../udl/udl-rule';
import { exportedTrait, isFlat, mapKeysIn, soundItems, withoutOptional } from './questions';
import { acceptedRule } from './target-rule';

const unhashableKey = acceptedRule(
  'rust',
  'unhashable-key',
  "A map's key is a float or a map.",
  inNamespace('record<f64, string> prices();'),
  inNamespace('record<i64, string> prices();'),
  { explanation: 'A `record` is a `HashMap` in Rust, whose keys need `Eq` and `Hash`.' },
);

const pythonUnhashableKey = acceptedRule(
  'python',
  'python-unhashable-key',
  "A map's key is of a type that Python cannot hash.",
  inNamespace('record<sequence<u8>, string> labels();'),
  inNamespace('record<bytes, string> labels();'),
  {
    level: 'warning',
    explanation:
      'A `record` is a `dict` in Python, so the first entry raises `TypeError`. A list has no hash, and nor has a generated class that ' +
      'defines equality: a dictionary, an enum with fields, or an interface with `Traits=(Eq)`. `Traits=(Eq, Hash)` gives them one.',
  },
);

const isUnhashableInRust = (type: Type): boolean =>
  type.kind === 'map' || (type.kind === 'builtin' && (type.name === 'f32' || type.name === 'f64'));

function lacksPythonHash(definition: Definition): boolean {
  const has = (trait: string): boolean => exportedTrait(definition, trait) !== undefined;
  const category = categoryOf(definition);
  if (has('Hash') || category === 'error') return false;
  return (
    category === 'record' ||
    (hasVariants(definition) ? !isFlat(definition) : category === 'object' && has('Eq'))
  );
}

function pythonFault(key: TypeNode, type: Type): { message: string; fix?: string } | undefined {
  const bare = withoutOptional(type);
  const outcome = 'so a map with such a key raises `TypeError`';
  if (bare.kind === 'sequence')
    return {
      message: `Python cannot hash a list, ${outcome}.`,
      fix: formatType(bare) === 'sequence<u8>' ? `bytes${key.optional ? '?' : ''}` : undefined,
    };
  if (bare.kind !== 'named' || !lacksPythonHash(bare.definition)) return undefined;
  return {
    message:
      `Python cannot hash ${shown(bare.name)}, ${outcome}. \`[Traits=(Eq, ` +
      `Hash)]\` gives it a hash; a dictionary or an enum takes that from UniFFI 0.30.`,
  };
}

export const mapKeyCheck: Check = {
  rules: [unhashableKey, pythonUnhashableKey],
  definition(definition, { model, project, report }) {
    for (const item of soundItems(definition)) {
      for (const key of mapKeysIn(item)) {
        const type = resolveType(model, key);
        const unhashable = partsOf(type).find(isUnhashableInRust);
        if (unhashable) {
          const message =
            `Rust cannot hash ${unhashable.kind === 'map' ? 'a map' : 'a float'}, ` +
            `so ${shown(formatType(type))} cannot be a map's key.`;
          report(unhashableKey, key, message, {
            fixes: () =>
              type.kind === 'builtin' ? [changeTo(key, 'i64'), changeTo(key, 'string')] : [],
          });
          continue;
        }
        const fault = pythonFault(key, type);
        if (fault && !isExcluded(project, 'python', item))
          report(pythonUnhashableKey, key, fault.message, {
            fixes: () => (fault.fix ? [changeTo(key, fault.fix)] : []),
          });
      }
    }
  },
};
