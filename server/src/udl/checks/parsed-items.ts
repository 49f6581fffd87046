/** The parts of a definition that a check can rely on. */
import type { Definition, Item } from '../syntax/tree';

/** A definition, and those of its members that parse, with their arguments. */
export function itemsWithoutSyntaxErrors(definition: Definition): Item[] {
  const items: Item[] = [definition];
  for (const member of definition.members) {
    if (member.hasSyntaxError) continue;
    items.push(member);
    for (const argument of member.arguments) items.push(argument);
  }
  return items;
}
