/** Drafts a field or a variant. */
import { isVisible, type InModule } from '../../rust/index/modules';
import { itemShape, substitutionsFor } from '../../rust/index/shapes';
import type { RustEnum, RustField, RustStruct, RustVariant } from '../../rust/source/items';
import { unquotedVariant } from '../../udl/model/enum-edits';
import { checkName } from './callables';
import type { DeclareContext, Use } from './context';
import { Inexpressible, type MemberDraft } from './drafts';
import { shapeOfWritten, TypeWriter, type TypeSource } from './type-writer';

const IN_A_VALUE: Use = { entersRust: true, leavesRust: true };

function fieldText(
  field: RustField,
  owner: InModule<RustStruct | RustEnum>,
  source: TypeSource,
  context: DeclareContext,
): string {
  checkName(field.name);
  const substitutions = substitutionsFor(owner.item.generics, itemShape(owner));
  const shape = shapeOfWritten(field.type, { module: owner.module, substitutions }, context);
  return `${new TypeWriter(context, source, field.type.text).write(shape, IN_A_VALUE)} ${field.name}`;
}

export function draftField(
  field: RustField,
  owner: InModule<RustStruct>,
  source: TypeSource,
  context: DeclareContext,
): MemberDraft {
  if (!isVisible(field.visibility, owner.module, context.scope.module)) {
    throw new Inexpressible('the field is private');
  }
  const essential: TypeSource = (shape, use) => source(shape, { ...use, isEssential: true });
  const head = fieldText(field, owner, essential, context);
  const { name, docs } = field;
  return { kind: 'field', name, docs, attributes: [], head, isRequired: true };
}

/** Of an `enum`, which says nothing of fields. */
export function draftQuotedVariant({ name, docs }: RustVariant): MemberDraft {
  checkName(name);
  return { kind: 'variant', name, docs, attributes: [], head: `"${name}"`, isRequired: true };
}

export function draftVariant(
  variant: RustVariant,
  owner: InModule<RustEnum>,
  source: TypeSource,
  context: DeclareContext,
): MemberDraft {
  if (variant.style === 'tuple' && variant.fields.length > 0) {
    throw new Inexpressible('UDL needs named fields, and this is a tuple');
  }
  return {
    ...draftQuotedVariant(variant),
    head: unquotedVariant(variant.name),
    arguments: variant.fields.map(field => fieldText(field, owner, source, context)),
  };
}
