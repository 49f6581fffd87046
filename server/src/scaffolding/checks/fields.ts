/** Compares a dictionary with its struct, and any field with its Rust. */
import { onlyMatch } from '../../rust/index/lookup';
import type { InModule } from '../../rust/index/modules';
import { certainlyDiffer, itemShape, substitutionsFor } from '../../rust/index/shapes';
import type { RustEnum, RustField, RustStruct } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { appendMember } from '../../udl/model/layout';
import type { Definition, Item } from '../../udl/syntax/tree';
import { findStrayMarkers } from '../bounds/stray-markers';
import { mayCoerce } from '../coercion';
import { shapeOfItem } from '../contract';
import { rustFieldOf } from '../counterparts';
import { docComment } from '../text/layout';
import { spellShape } from '../text/spelling';
import { quoted, relatedRust, type RustContext } from './context';
import { addToUdlFix, checkExtraMembers } from './extra-members';
import { asInRustFixes, replaceRust, rustFixes, udlTextFor } from './fixes';
import { typeMismatch } from './type-mismatch';
import { checkVisibility } from './visibility';

/** Of a dictionary or of a variant. */
export function checkField(
  field: Item,
  owner: InModule<RustStruct | RustEnum>,
  context: RustContext,
): void {
  const { rust, model } = context;
  const { module } = owner;
  const udlType = field.type;
  const rustField = onlyMatch(rustFieldOf(rust, field));
  if (!rustField || !udlType) return;
  // A variant's fields are as visible as their enum.
  if (field.kind === 'field') checkVisibility(field, { item: rustField, module }, context);

  const required = shapeOfItem(model, field);
  const substitutions = substitutionsFor(owner.item.generics, itemShape(owner));
  const actual = rust.index.shapes.of(rustField.type, { module, substitutions });
  const expected = rust.resolveNames(required);
  if (!certainlyDiffer(expected, actual)) return;
  const stray = findStrayMarkers(rust.index, expected, actual);
  // A field is both read and written, and a trait object may coerce each way.
  if (stray && mayCoerce(rust.index, expected, actual)) return;

  const written = quoted(rustField.type.text);
  const needed = `\`${spellShape(required)}\``;
  const message = `\`${rustField.name}\` is ${written} in Rust, but this type needs ${needed}.`;
  const related = relatedRust(rustField.type, 'The Rust field has this type.');
  if (stray) {
    const details = { related, fixes: stray.fixes };
    return context.report(typeMismatch, udlType, `${message} ${stray.advice}`, details);
  }
  context.report(typeMismatch, udlType, message, {
    related,
    fixes: () => [
      ...asInRustFixes(udlType, udlTextFor(context).type(actual)),
      ...rustFixes(context, {
        title: `Change the Rust field to ${needed}`,
        module,
        edits: names => [replaceRust(rustField.type, spellShape(required, names))],
      }),
    ],
  });
}

export function checkRecord(
  definition: Definition,
  struct: InModule<RustStruct>,
  context: RustContext,
): void {
  for (const field of definition.members) {
    if (!field.hasSyntaxError) checkField(field, struct, context);
  }
  if (definition.broken) return;
  const fixesFor = (extra: RustField): FixDraft[] => {
    const field = udlTextFor(context).field(extra, struct.module);
    if (field === undefined) return [];
    const text = `${docComment(extra.docs)}${field};`;
    return [addToUdlFix(extra, [appendMember(context.model, definition, text)])];
  };
  const inUdl = definition.members;
  const inRust = struct.item.fields;
  checkExtraMembers({ owner: definition, noun: 'field', inUdl, inRust, fixesFor }, context);
}
