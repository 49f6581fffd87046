/** Fixes that add or remove attributes, and that know which combinations UniFFI accepts. */
import { shown } from '../diagnostics/messages';
import { BESIDE_ENUM } from '../uniffi/attributes';
import { OBJECTS_IN_VARIANTS_SINCE } from '../uniffi/udl-changes';
import type { Version } from '../uniffi/versions';
import type { FixDraft } from './checks/check';
import type { Model } from './model/model';
import { addAttribute, removeAttribute, replace } from './syntax/edits';
import { nameOf } from './syntax/queries';
import { textOf } from './syntax/spans';
import type { Argument, Attribute, Definition, Item, Member } from './syntax/tree';

function isHeldByVariant(model: Model, name: string): boolean {
  const hasThatType = ({ type }: Argument): boolean => type?.name.text === name && !type.optional;
  const holdsIt = (member: Member): boolean =>
    member.kind === 'variant' && member.arguments.some(hasThatType);
  return model.usersOf(name).some(user => user.members.some(holdsIt));
}

/** Rust then holds an `Arc<dyn T>` in place of a `Box<dyn T>`, so this fix is never safe. */
export function toForeignTrait(model: Model, version: Version, callback: Definition): FixDraft[] {
  const name = callback.name?.text ?? '';
  if (version < OBJECTS_IN_VARIANTS_SINCE && isHeldByVariant(model, name)) return [];
  // UniFFI lets only a callback interface repeat a method's name.
  const repeatsMethod = new Set(callback.members.map(nameOf)).size < callback.members.length;
  if (repeatsMethod) return [];
  const edits = [
    addAttribute(callback, 'Trait, WithForeign'),
    replace(callback.keyword, 'interface'),
  ];
  return [{ title: `Make ${shown(name)} a \`[Trait, WithForeign]\` interface`, edits }];
}

/** UniFFI lets other attributes stand beside `Enum` only while one of `BESIDE_ENUM` does. */
function isNeededBesideEnum(item: Item, attribute: Attribute): boolean {
  if (item.kind !== 'interface' || !Object.hasOwn(BESIDE_ENUM, attribute.name.text)) return false;
  const remaining = item.attributes?.items.filter(other => other !== attribute) ?? [];
  const names = remaining.map(other => other.name.text);
  const leavesSomethingBesideEnum = names.includes('Enum') && names.length > 1;
  return leavesSomethingBesideEnum && !names.includes('Traits');
}

/** UniFFI reads only the first attribute of a name, so without it the next one would count. */
function hidesRepeat(item: Item, attribute: Attribute): boolean {
  const namesakes = item.attributes?.items.filter(other => other.name.text === attribute.name.text);
  return namesakes?.[0] === attribute && namesakes.length > 1;
}

/** None where UniFFI would refuse the attributes that remain, or read one that it ignores now. */
export function withoutAttribute(item: Item, attribute: Attribute): FixDraft[] {
  if (isNeededBesideEnum(item, attribute) || hidesRepeat(item, attribute)) return [];
  return [
    { title: `Remove ${shown(textOf(attribute))}`, edits: [removeAttribute(item, attribute)] },
  ];
}
