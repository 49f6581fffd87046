/** Changes of dictionaries, enums and errors. */
import { hasAttribute } from '../udl/syntax/queries';
import type { Argument, Definition, Member } from '../udl/syntax/tree';
import type { Comparison, Subject } from './comparison';
import {
  compareDefaults,
  quoted,
  renameHint,
  reportRespelling,
  within,
  writtenType,
} from './members';
import { isReordered, pairByName, trailing } from './pairing';
import { TypeChange } from './type-fit';

type Field = Member | Argument;

const fieldsOf = (owner: Definition | Member): readonly Field[] =>
  'members' in owner ? owner.members : owner.arguments;

/** Of a dictionary or of a variant. Any code can build and read these, whichever way Rust passes them. */
export function compareFields(
  comparison: Comparison,
  parent: Subject,
  old: Definition | Member,
  fresh: Definition | Member,
): void {
  const pairing = pairByName(fieldsOf(old), fieldsOf(fresh));
  const hint = renameHint(pairing, writtenType);
  for (const field of pairing.removed)
    comparison.report(
      'removed',
      within(parent, field),
      { old: field },
      `The field was removed${hint}.`,
    );
  if (isReordered(fieldsOf(old), pairing)) {
    const kind = fresh.kind === 'variant' ? 'variant-fields-reordered' : 'fields-reordered';
    comparison.report(
      kind,
      parent,
      fresh,
      'Its fields are in another order.',
      comparison.unlessNewerRuby,
    );
  }
  for (const [was, is] of pairing.kept) {
    const subject = within(parent, is);
    reportRespelling(comparison, subject, was, is);
    const type = new TypeChange(comparison, was, is);
    if (type.exists) {
      comparison.report(
        'field-type-changed',
        subject,
        is,
        `Its type changed ${type.words}.`,
        language => !type.canGive(language) || !type.canTake(language),
      );
    }
    compareDefaults(comparison, subject, was, is);
  }
  const atEnd = trailing(fieldsOf(fresh), pairing);
  for (const field of pairing.added) {
    const subject = within(parent, field);
    if (!field.default)
      comparison.report('field-added', subject, field, 'The field was added without a default.');
    else if (atEnd.has(field))
      comparison.report(
        'optional-field-added',
        subject,
        field,
        'The field was added with a default.',
      );
    else
      comparison.report(
        'optional-field-inserted',
        subject,
        field,
        'The field was added with a default, but not at the end.',
      );
  }
}

export const holdsFields = (definition: Definition): boolean =>
  definition.members.some(variant => variant.arguments.length > 0);

/** An `[Error] enum`, whose variants each carry the Rust error's text. */
const holdsMessage = (definition: Definition): boolean =>
  definition.kind === 'enum' && hasAttribute(definition, 'Error');

export function compareVariants(
  comparison: Comparison,
  parent: Subject,
  old: Definition,
  fresh: Definition,
  isError: boolean,
): void {
  if (isError && holdsMessage(old) !== holdsMessage(fresh)) {
    const held = holdsMessage(fresh)
      ? 'a message in place of fields'
      : 'fields in place of a message';
    comparison.report('error-shape-changed', parent, fresh, `Its variants now hold ${held}.`);
  } else if (!isError && holdsFields(old) !== holdsFields(fresh)) {
    comparison.report(
      'enum-shape-changed',
      parent,
      fresh,
      `It ${holdsFields(fresh) ? 'now has' : 'no longer has'} variants with fields.`,
    );
  }
  const pairing = pairByName(old.members, fresh.members);
  const hint = renameHint(pairing, variant => variant.arguments.map(quoted).join());
  for (const variant of pairing.removed)
    comparison.report(
      'removed',
      within(parent, variant),
      { old: variant },
      `The variant was removed${hint}.`,
    );
  if (isReordered(old.members, pairing)) {
    comparison.report(
      'variants-reordered',
      parent,
      fresh,
      'Its variants are in another order, which matters only to code that stores ordinals.',
    );
  }
  for (const [was, is] of pairing.kept) {
    reportRespelling(comparison, within(parent, is), was, is);
    compareFields(comparison, within(parent, is), was, is);
  }
  const caveat = hasAttribute(old, 'NonExhaustive')
    ? ', and the bindings do not carry `[NonExhaustive]`'
    : '';
  for (const variant of pairing.added)
    comparison.report(
      'variant-added',
      within(parent, variant),
      variant,
      `The variant was added${caveat}.`,
    );
}
