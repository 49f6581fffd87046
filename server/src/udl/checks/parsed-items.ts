/** For checks that treat all items alike. */
import type { Item } from '../syntax/tree';
import type { Check, CheckContext } from './check';

/** Runs on each definition, and on those of its members that parse, with their arguments. */
export function onParsedItems(
  checkItem: (item: Item, context: CheckContext) => void,
): Pick<Check, 'definition' | 'member'> {
  return {
    definition: checkItem,
    member(member, context) {
      if (member.hasSyntaxError) return;
      checkItem(member, context);
      for (const argument of member.arguments) checkItem(argument, context);
    },
  };
}
