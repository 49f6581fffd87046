/** Which item a place in a UDL file is about. */
import { itemsAt, touches } from '../udl/editing/cursor';
import { attributeValue, headOf, typesIn, usedType } from '../udl/syntax/queries';
import type { Item, Span } from '../udl/syntax/tree';
import type { Unit } from '../udl/workspace';
import { keyOf } from './items';

/** Enough to get past a few that uniffi.toml excludes. */
const FUNCTIONS_FOR_NAMESPACE = 10;

/** Innermost first. A namespace has no declaration in most languages, so its first functions stand for it. */
export function keysAt({ tree }: Unit, offset: number): string[] {
  const items = itemsAt(tree, offset).reverse();
  const [innermost] = items;
  return [
    ...items,
    ...(innermost?.kind === 'namespace' ? innermost.members.slice(0, FUNCTIONS_FOR_NAMESPACE) : []),
  ].map(keyOf);
}

/** The item whose name is at an offset, where it is declared or where it is used as a type. */
export function itemNamedAt(
  { tree, model }: Unit,
  offset: number,
): { readonly item: Item; readonly name: Span } | undefined {
  const item = itemsAt(tree, offset).at(-1);
  const cursor = tree.spanAt(offset);
  if (!item || !cursor) return undefined;
  const own = [headOf(item), ...(item.kind === 'constructor' ? item.modifiers : [])].find(span =>
    touches(span, cursor),
  );
  if (own) return item.kind === 'namespace' ? undefined : { item, name: own };
  const name = [
    ...typesIn(usedType(item)).map(type => type.name),
    attributeValue(item, 'Throws'),
  ].find(each => each && touches(each, cursor));
  const definition = name && model.type(name.text);
  return definition && { item: definition, name };
}
