import {
  builtinType,
  isBuiltin,
  mapKeysIn,
  partsOf,
  resolveAs,
  typeOf,
  withoutOptional,
  type Api,
  type Element,
  type Origin,
  type Type,
} from '../../api';
import type { ApiCheck, ApiCheckContext, ApiFix } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { VALUE_TYPE_TRAITS_SINCE } from '../../uniffi/attribute-changes';
import { shortVersion } from '../../uniffi/versions';
import { partUnhashableInRust } from '../shared/map-keys';

const pythonUnhashableKey: Rule = {
  code: 'python-unhashable-key',
  group: 'python',
  level: 'warning',
  evidence: 'compiled',
  summary: "A map's key or a set's item is of a type that Python cannot hash.",
  explanation:
    'A `record` is a `dict` in Python, so the first entry raises `TypeError`. A list has no hash, ' +
    'and nor has a generated class that defines equality: a dictionary, an enum with fields, or ' +
    'an interface with `Traits=(Eq)`. `Traits=(Eq, Hash)` gives them one.',
  wrong: inNamespace('record<sequence<u8>, string> labels();'),
  right: inNamespace('record<bytes, string> labels();'),
};

const MAP_OUTCOME = 'so a map with such a key raises `TypeError`';
const SET_OUTCOME = 'so a set with such an item raises `TypeError`';

interface HashedType {
  readonly key: Type;
  readonly outcome: string;
}

function hashedTypesIn(element: Element): HashedType[] {
  const type = typeOf(element);
  if (!type || type.kind === 'builtin' || type.kind === 'named') return [];
  const items = partsOf(type).flatMap(part => (part.kind === 'set' ? part.inner : []));
  return [
    ...mapKeysIn(element).map(key => ({ key, outcome: MAP_OUTCOME })),
    ...items.map(key => ({ key, outcome: SET_OUTCOME })),
  ];
}

/** The class that a type names, if it defines equality and no hash. */
function unhashableClass(api: Api, type: Type): Element | undefined {
  const definition = resolveAs(api, type, ['record', 'enum', 'object']);
  if (!definition || definition.traits.includes('Hash')) return undefined;
  switch (definition.kind) {
    case 'record':
      return definition;
    case 'enum':
      return definition.isFlat ? undefined : definition;
    case 'object':
      return definition.traits.includes('Eq') ? definition : undefined;
  }
}

function changeToBytes(origin: Origin, key: Type): ApiFix[] {
  const bytes = builtinType('bytes');
  const to: Type = key.kind === 'optional' ? { kind: 'optional', inner: bytes } : bytes;
  return origin.fixesFor({ kind: 'change-type', part: key, to });
}

function checkKey(
  { origin }: Element,
  { key, outcome }: HashedType,
  { api, report }: ApiCheckContext,
): void {
  const type = withoutOptional(key);
  if (type.kind === 'sequence') {
    report(pythonUnhashableKey, origin.type(key), `Python cannot hash a list, ${outcome}.`, {
      fixes: () => (isBuiltin(type.inner, 'u8') ? changeToBytes(origin, key) : []),
    });
    return;
  }
  const definition = unhashableClass(api, type);
  if (!definition) return;
  const { notation } = definition.origin;
  const message =
    `Python cannot hash ${shown(definition.name)}, ${outcome}. ` +
    `\`${notation.exporting(['Eq', 'Hash'])}\` gives it a hash; a ${notation.record} or an enum ` +
    `takes that from UniFFI ${shortVersion(VALUE_TYPE_TRAITS_SINCE)}.`;
  report(pythonUnhashableKey, origin.type(key), message);
}

export const pythonUnhashableKeyCheck: ApiCheck = {
  rules: [pythonUnhashableKey],
  element(element, context) {
    for (const hashed of hashedTypesIn(element)) {
      if (partUnhashableInRust(hashed.key) || context.api.viewFor('python').isExcluded(element))
        continue;
      checkKey(element, hashed, context);
    }
  },
};
