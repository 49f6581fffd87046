/** The scaffolding names its exported functions in lower case, so names that differ only in case get one symbol. */
import { categoryOf } from '../../../model/types';
import { headOf, isCallable, isDefinition, nameOf } from '../../../syntax/queries';
import type { Definition, Item, Member } from '../../../syntax/tree';
import { shown } from '../../fixes';
import type { Check, CheckContext } from '../../rule';
import { inNamespace } from '../../udl/udl-rule';
import { soundMembers } from '../questions';
import { acceptedRule } from '../target-rule';
import { renameFixes } from './rename-fixes';

const symbolCollision = acceptedRule(
  'rust',
  'symbol-collision',
  'Two functions, methods or interfaces differ only in case.',
  inNamespace('void checkout();\nvoid checkOut();'),
  inNamespace('void checkout();\nvoid leave();'),
  { explanation: "The library's symbols are in lower case, so the scaffolding defines one twice." },
);

const MAX_RIVALS = 16;

const isObject = (item: Item): boolean =>
  isDefinition(item) && ['object', 'trait', 'foreign-trait'].includes(categoryOf(item));

function reportCollision(item: Item, rival: Item, context: CheckContext): void {
  const message =
    `${shown(nameOf(item)!)} and ${shown(nameOf(rival)!)} differ only in case, ` +
    `so the scaffolding gives them one symbol and does not compile.`;
  context.report(symbolCollision, headOf(item), message, {
    related: [{ at: headOf(rival), message: 'The other one' }],
    fixes: () => renameFixes(context, item),
  });
}

function checkTopLevel(item: Definition | Member, name: string, context: CheckContext): void {
  const alike = context.model.alike(name);
  if (alike.length < 2) return;
  const first = alike
    .slice(0, MAX_RIVALS)
    .find(
      each =>
        (isDefinition(item) ? isObject(each) : each.kind === 'function') &&
        nameOf(each)!.toLowerCase() === name.toLowerCase(),
    );
  if (first && nameOf(first) !== name) reportCollision(item, first, context);
}

export const symbolCheck: Check = {
  rules: [symbolCollision],
  definition(definition, context) {
    if (definition.name && isObject(definition))
      checkTopLevel(definition, definition.name.text, context);
    const firsts = new Map<string, Member>();
    for (const member of soundMembers(definition)) {
      const name = isCallable(member) ? nameOf(member) : undefined;
      if (name === undefined) continue;
      if (member.kind === 'function') {
        checkTopLevel(member, name, context);
        continue;
      }
      const symbol = `${member.kind} ${name.toLowerCase()}`;
      const first = firsts.get(symbol);
      if (!first) firsts.set(symbol, member);
      else if (nameOf(first) !== name) reportCollision(member, first, context);
    }
  },
};
