/** Older Ruby bindings neither load those of another crate, nor define its types themselves. */
import {
  certainElementsOf,
  isCallable,
  namedTypesIn,
  type Anchor,
  type Api,
  type Element,
  type NamedType,
} from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { RUBY_OTHER_CRATES_SINCE, RUBY_REWRITTEN_IN } from '../../uniffi/binding-changes';
import { shortVersion } from '../../uniffi/versions';

interface Use {
  readonly type: NamedType;
  readonly anchor: Anchor;
}

function usesIn(element: Element): Use[] {
  const { origin } = element;
  const isForeign = (type: NamedType): boolean => type.crate !== undefined;
  const passed = namedTypesIn(element).filter(isForeign);
  const uses = passed.map(type => ({ type, anchor: origin.typeName(type) }));
  const thrown = isCallable(element) ? element.throws : undefined;
  return thrown && isForeign(thrown)
    ? [...uses, { type: thrown, anchor: origin.thrownType() }]
    : uses;
}

/** A custom type is written out again in each crate that uses it. */
function needsOtherBindings(api: Api, type: NamedType): boolean {
  const kind = api.kindOf(type);
  return kind !== undefined && kind !== 'custom';
}

export function otherCratesCheck(rule: Rule): ApiCheck {
  return {
    rules: [rule],
    definition(definition, { api, version, report }) {
      if (version >= RUBY_OTHER_CRATES_SINCE) return;
      if (definition.kind === 'callback' && version < RUBY_REWRITTEN_IN) return;
      for (const element of certainElementsOf(definition)) {
        for (const { type, anchor } of usesIn(element)) {
          if (!needsOtherBindings(api, type) || api.viewFor('ruby').isExcluded(element)) continue;
          const message =
            `${shown(type.name)} is a type of another crate, which Ruby can use only from ` +
            `UniFFI ${shortVersion(RUBY_OTHER_CRATES_SINCE)}.`;
          report(rule, anchor, message);
        }
      }
    },
  };
}
