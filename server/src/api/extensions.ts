/** Adds to a type the methods and traits that are declared apart from it, as Rust's are. */
import type {
  Constructor,
  EnumType,
  Field,
  Method,
  ObjectType,
  Parameter,
  RecordType,
  TypeDefinition,
  Variant,
} from './elements';
import { hasMethods, hasVariants } from './queries';
import type { ExportedTrait, Type } from './types';

export interface Extension {
  readonly traits: readonly ExportedTrait[];
  readonly implemented: readonly Type[];
  /** The same owner always gives the same members. None for a type that can have none. */
  membersOf(owner: TypeDefinition): readonly (Constructor | Method)[];
}

function moveCallable<Member extends Constructor | Method>(
  member: Member,
  parent: ObjectType,
): Member {
  const parameters: Parameter[] = [];
  const moved = { ...member, parent, parameters };
  for (const parameter of member.parameters) parameters.push({ ...parameter, parent: moved });
  return moved;
}

const moveFields = (fields: readonly Field[], parent: RecordType | Variant): Field[] =>
  fields.map(field => ({ ...field, parent }));

function moveVariant(variant: Variant, parent: EnumType): Variant {
  const moved = { ...variant, parent };
  moved.fields = moveFields(variant.fields, moved);
  return moved;
}

const isMethod = (member: Constructor | Method): member is Method => member.kind === 'method';

/** A copy of the type, in which each child has the copy as its parent. */
export function extended(type: TypeDefinition, extension: Extension): TypeDefinition {
  if (!('traits' in type)) return type;
  const traits = [...new Set([...type.traits, ...extension.traits])];
  const { implemented } = extension;
  if (hasMethods(type)) {
    const copy = { ...type, traits, implemented };
    const own = type.members.map(member => moveCallable(member, copy));
    copy.members = [...own, ...extension.membersOf(copy)];
    return copy;
  }
  if (hasVariants(type)) {
    const copy = { ...type, traits, implemented };
    copy.variants = type.variants.map(variant => moveVariant(variant, copy));
    copy.methods = extension.membersOf(copy).filter(isMethod);
    return copy;
  }
  const copy = { ...type, traits, implemented };
  copy.fields = moveFields(type.fields, copy);
  copy.methods = extension.membersOf(copy).filter(isMethod);
  return copy;
}
