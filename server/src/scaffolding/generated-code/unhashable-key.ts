import { builtinType, formatType, mapKeysIn, type Origin, type Type } from '../../api';
import type { ApiCheck, ApiFix } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { partUnhashableInRust } from '../../targets/shared/map-keys';

const unhashableKey: Rule = {
  code: 'unhashable-key',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: "A map's key is a float or a map.",
  explanation: 'A `record` is a `HashMap` in Rust, whose keys need `Eq` and `Hash`.',
  wrong: inNamespace('record<f64, string> prices();'),
  right: inNamespace('record<i64, string> prices();'),
};

function replaceFloatKey(origin: Origin, key: Type): ApiFix[] {
  if (key.kind !== 'builtin') return [];
  return ['i64', 'string'].flatMap(name =>
    origin.fixesFor({ kind: 'change-type', part: key, to: builtinType(name) }),
  );
}

export const unhashableKeyCheck: ApiCheck = {
  rules: [unhashableKey],
  element(element, { report }) {
    for (const key of mapKeysIn(element)) {
      const unhashable = partUnhashableInRust(key);
      if (!unhashable) continue;
      const what = unhashable.kind === 'map' ? 'a map' : 'a float';
      const message = `Rust cannot hash ${what}, so ${shown(formatType(key))} cannot be a map's key.`;
      report(unhashableKey, element.origin.type(key), message, {
        fixes: () => replaceFloatKey(element.origin, key),
      });
    }
  },
};
