/**
 * The C header puts each function inside an `#ifndef` that is made of its declared name, without
 * case or extra underscores. A rename in uniffi.toml does not change that name.
 */
import { isCallable, type Api, type Callable, type Element } from '../../api';
import { snakeCase } from '../../base/casing';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { renameFixes } from '../shared/rename-fixes';
import { similarSiblingsIn } from '../shared/siblings';
import { MAX_RIVALS } from '../shared/similar-names';
import { isGenerated } from './contents';
import { ffiTypeOf } from './type-names';

const guardOf = ({ kind, name }: Callable): string => `${kind} ${snakeCase(name.toLowerCase())}`;

function declarationInHeader(api: Api, callable: Callable): string {
  const { name, parameters, result, isAsync } = callable;
  const returned = isAsync ? 'future' : result && ffiTypeOf(api, result);
  return [
    name.toLowerCase(),
    returned,
    ...parameters.map(({ type }) => ffiTypeOf(api, type)),
  ].join();
}

export function hideEachOtherInHeader(api: Api, callable: Callable, rival: Callable): boolean {
  // An exact repeat is another rule's.
  if (callable.name === rival.name || guardOf(callable) !== guardOf(rival)) return false;
  return declarationInHeader(api, callable) !== declarationInHeader(api, rival);
}

export function includeGuardCheck(rule: Rule): ApiCheck {
  function check(callable: Callable, earlier: readonly Element[], context: ApiCheckContext): void {
    const { api } = context;
    const rival = earlier
      .filter(isCallable)
      .find(other => isGenerated(api, other) && hideEachOtherInHeader(api, callable, other));
    if (!rival || !isGenerated(api, callable)) return;
    const message =
      `${shown(callable.name)} and ${shown(rival.name)} differ only in case or extra ` +
      "underscores, so the C header of Swift's bindings declares just one of them.";
    context.report(rule, callable.origin.head(), message, {
      related: [{ at: rival.origin.head(), message: 'The other one' }],
      fixes: () => renameFixes(context, callable),
    });
  }

  return {
    rules: [rule],
    definition(definition, context) {
      if (definition.kind === 'function') {
        const alike = context.api.namedLike(definition.name).slice(0, MAX_RIVALS);
        const ownIndex = alike.indexOf(definition);
        return check(definition, ownIndex < 0 ? alike : alike.slice(0, ownIndex), context);
      }
      for (const siblings of similarSiblingsIn(definition)) {
        const firstByGuard = new Map<string, Callable>();
        for (const member of siblings.filter(isCallable)) {
          const first = firstByGuard.get(guardOf(member));
          if (first) check(member, [first], context);
          else firstByGuard.set(guardOf(member), member);
        }
      }
    },
  };
}
