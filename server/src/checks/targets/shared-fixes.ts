/** Fixes that several of these rules offer. */
import { BESIDE_ENUM, OBJECTS_IN_VARIANTS_SINCE } from '../../language/attributes';
import type { Version } from '../../language/versions';
import type { Model } from '../../model/model';
import { addAttribute, removeAttribute, replace } from '../../syntax/edits';
import { attributeOf, nameOf } from '../../syntax/queries';
import { textOf } from '../../syntax/spans';
import type { Argument, Attribute, Definition, Member } from '../../syntax/tree';
import { shown } from '../fixes';
import type { FixDraft } from '../rule';

/** Rust then holds an `Arc<dyn T>` in place of a `Box<dyn T>`, so this is never applied unseen. */
export function toForeignTrait(model: Model, version: Version, callback: Definition): FixDraft[] {
  const name = callback.name?.text ?? '';
  const holdsIt = ({ kind, arguments: fields }: Member): boolean =>
    kind === 'variant' && fields.some(({ type }) => type?.name.text === name && !type.optional);
  if (
    version < OBJECTS_IN_VARIANTS_SINCE &&
    model.usersOf(name).some(user => user.members.some(holdsIt))
  )
    return [];
  // UniFFI lets only a callback interface repeat a method's name.
  if (new Set(callback.members.map(nameOf)).size < callback.members.length) return [];
  return [
    {
      title: `Make ${shown(name)} a \`[Trait, WithForeign]\` interface`,
      edits: [addAttribute(callback, 'Trait, WithForeign'), replace(callback.keyword, 'interface')],
    },
  ];
}

export function withoutAttribute(
  item: Definition | Member | Argument,
  attribute: Attribute,
  safe = false,
): FixDraft[] {
  const name = attribute.name.text;
  const others = item
    .attributes!.items.filter(each => each !== attribute)
    .map(each => each.name.text);
  // UniFFI lets other attributes stand beside `Enum` only while one of these does.
  if (
    item.kind === 'interface' &&
    Object.hasOwn(BESIDE_ENUM, name) &&
    others.includes('Enum') &&
    others.length > 1 &&
    !others.includes('Traits')
  )
    return [];
  return [
    {
      title: `Remove ${shown(textOf(attribute))}`,
      edits: [removeAttribute(item, attribute)],
      safe,
    },
  ];
}

/** Gives a plain constructor a name that its interface does not use yet. */
export function namedConstructor(constructor: Member): FixDraft[] {
  const taken = new Set(
    constructor.parent.members.map(
      member => (attributeOf(member, 'Name')?.values[0] ?? member.name)?.text,
    ),
  );
  const name = ['create', 'make', 'build'].find(each => !taken.has(each));
  const stated = attributeOf(constructor, 'Name');
  if (!name) return [];
  return [
    {
      title: `Add \`[Name=${name}]\``,
      edits: [stated ? replace(stated, `Name=${name}`) : addAttribute(constructor, `Name=${name}`)],
    },
  ];
}
