import { childrenOf, isCertain, isImplementedInRust, hasMethods, type Element } from '../../api';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { renameFixes } from '../../targets/shared/rename-fixes';
import { MAX_RIVALS } from '../../targets/shared/similar-names';

const symbolCollision: Rule = {
  code: 'symbol-collision',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'Two functions, methods or interfaces differ only in case.',
  explanation: "The library's symbols are in lower case, so the scaffolding defines one twice.",
  wrong: inNamespace('void checkout();\nvoid checkOut();'),
  right: inNamespace('void checkout();\nvoid leave();'),
};

/** Equal for two elements of one scope that get the same symbol. */
const symbolOf = (element: Element): string =>
  `${isImplementedInRust(element) ? 'object' : element.kind} ${element.name.toLowerCase()}`;

function checkAgainst(element: Element, first: Element, context: ApiCheckContext): void {
  // An exact repeat is another rule's.
  if (first.name === element.name) return;
  const message =
    `${shown(element.name)} and ${shown(first.name)} differ only in case, ` +
    'so the scaffolding gives them one symbol and does not compile.';
  context.report(symbolCollision, element.origin.head(), message, {
    related: [{ at: first.origin.head(), message: 'The other one' }],
    fixes: () => renameFixes(context, element),
  });
}

function checkTopLevel(element: Element, context: ApiCheckContext): void {
  const alike = context.api.namedLike(element.name);
  if (alike.length < 2) return;
  const first = alike
    .slice(0, MAX_RIVALS)
    .find(other => isCertain(other) && symbolOf(other) === symbolOf(element));
  if (first) checkAgainst(element, first, context);
}

function checkMembers(members: readonly Element[], context: ApiCheckContext): void {
  const firstBySymbol = new Map<string, Element>();
  for (const member of members.filter(isCertain)) {
    const symbol = symbolOf(member);
    const first = firstBySymbol.get(symbol);
    if (first) checkAgainst(member, first, context);
    else firstBySymbol.set(symbol, member);
  }
}

export const symbolCollisionCheck: ApiCheck = {
  rules: [symbolCollision],
  definition(definition, context) {
    if (definition.kind === 'function' || isImplementedInRust(definition))
      checkTopLevel(definition, context);
    if (hasMethods(definition)) checkMembers(childrenOf(definition), context);
  },
};
