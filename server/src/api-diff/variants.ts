/** Changes of enums and errors. */
import { isUsedAsError, isWrittenIn, type EnumType, type Variant } from '../api';
import type { Comparison } from './comparison';
import { compareDiscriminants, compareDiscriminantTypes } from './discriminants';
import { compareFields } from './fields';
import { compareSpellings } from './names';
import { isReordered, pairByName, type Pair } from './pairing';
import { keptSubjectOf, removedSubjectOf, subjectOf, type Subject } from './subject';
import { compareConditions } from './unknowns';
import { renameHint } from './wording';

/** Bindings give a message to the variants of a flat error, and of a flat enum that is thrown. */
function compareErrorShapes(
  comparison: Comparison,
  subject: Subject,
  { old, fresh }: Pair<EnumType>,
): void {
  if (old.isFlat === fresh.isFlat) return;
  const description = fresh.isFlat
    ? 'Its variants now hold a message in place of fields.'
    : 'Its variants now hold fields in place of a message.';
  comparison.report('error-shape-changed', subject, description);
}

function compareEnumShapes(
  comparison: Comparison,
  subject: Subject,
  { old, fresh }: Pair<EnumType>,
): void {
  if (old.isFlat === fresh.isFlat) return;
  const description = fresh.isFlat
    ? 'It no longer has variants with fields.'
    : 'It now has variants with fields.';
  comparison.report('enum-shape-changed', subject, description);
}

const fieldNamesOf = ({ fields }: Variant): string => fields.map(({ name }) => name).join();

const isTuple = ({ fields }: Variant): boolean => fields.some(field => field.isPositional);

function compareContents(comparison: Comparison, subject: Subject, variants: Pair<Variant>): void {
  const { old, fresh } = variants;
  const haveFields = old.fields.length > 0 && fresh.fields.length > 0;
  if (!haveFields || isTuple(old) === isTuple(fresh)) {
    compareFields(comparison, subject, variants);
    return;
  }
  const description = isTuple(fresh) ? 'Its fields are now a tuple.' : 'Its fields now have names.';
  // Kotlin calls a tuple's fields `v1`, `v2` and so on.
  const keepsKotlinNames = fieldNamesOf(old) === fieldNamesOf(fresh);
  comparison.report('variant-shape-changed', subject, description, {
    affects: language => language !== 'kotlin' || !keepsKotlinNames,
  });
  if (keepsKotlinNames) compareFields(comparison, subject, variants);
}

/** Either both types are used as errors, or neither is. */
export function compareVariants(
  comparison: Comparison,
  parent: Subject,
  types: Pair<EnumType>,
): void {
  const { old, fresh } = types;
  const isError = isUsedAsError(comparison.old.api, old);
  if (isError) compareErrorShapes(comparison, parent, types);
  else compareEnumShapes(comparison, parent, types);
  const haveValues = !isError && old.isFlat && fresh.isFlat;
  if (haveValues) compareDiscriminantTypes(comparison, parent, types);

  const pairing = pairByName({ old: old.variants, fresh: fresh.variants });

  const hint = renameHint(pairing, fieldNamesOf);
  for (const variant of pairing.removed) {
    const subject = removedSubjectOf(variant, parent);
    comparison.report('removed', subject, `The variant was removed${hint}.`);
  }

  if (isReordered(old.variants, pairing)) {
    const description =
      'Its variants are in another order, which matters only to code that stores ordinals.';
    comparison.report('variants-reordered', parent, description);
  }

  for (const variants of pairing.kept) {
    const subject = keptSubjectOf(variants, parent);
    compareConditions(comparison, subject, variants);
    compareSpellings(comparison, subject, variants);
    compareContents(comparison, subject, variants);
    if (haveValues) compareDiscriminants(comparison, subject, variants);
  }

  const marker = isWrittenIn('rust', fresh) ? '`#[non_exhaustive]`' : '`[NonExhaustive]`';
  const wasAdded = old.isNonExhaustive
    ? `The variant was added, and the bindings do not carry ${marker}.`
    : 'The variant was added.';
  for (const variant of pairing.added)
    comparison.report('variant-added', subjectOf(variant, parent), wasAdded);
}
