/** Changes of the fields of a record or a variant. */
import type { Field, RecordType, Variant } from '../api';
import type { Language } from '../uniffi/targets';
import type { Comparison } from './comparison';
import { compareDefaults, showsDefault } from './defaults';
import { compareSpellings } from './names';
import { addedAtEnd, isReordered, pairByName, type Pair } from './pairing';
import { keptSubjectOf, removedSubjectOf, subjectOf, type Subject } from './subject';
import { TypeChange } from './type-change';
import { compareConditions } from './unknowns';
import { renameHint, typeText } from './wording';

/** Any code can both build and read a value, whichever way Rust passes it. */
function compareTypes(comparison: Comparison, subject: Subject, fields: Pair<Field>): void {
  const change = new TypeChange(comparison, fields);
  if (!change.exists) return;
  comparison.report('field-type-changed', subject, `Its type changed ${change.description}.`, {
    affects: language => !change.canSendAndReceive(language),
    doubt: change.doubt,
  });
}

export function compareFields(
  comparison: Comparison,
  parent: Subject,
  { old, fresh }: Pair<RecordType | Variant>,
): void {
  const pairing = pairByName({ old: old.fields, fresh: fresh.fields });

  const hint = renameHint(pairing, field => typeText(field));
  for (const field of pairing.removed)
    comparison.report('removed', removedSubjectOf(field, parent), `The field was removed${hint}.`);

  if (isReordered(old.fields, pairing)) {
    const kind = fresh.kind === 'variant' ? 'variant-fields-reordered' : 'fields-reordered';
    comparison.report(kind, parent, 'Its fields are in another order.', {
      affects: language => !comparison.isRewrittenRuby(language),
    });
  }

  for (const fields of pairing.kept) {
    const subject = keptSubjectOf(fields, parent);
    compareConditions(comparison, subject, fields);
    compareSpellings(comparison, subject, fields);
    compareTypes(comparison, subject, fields);
    compareDefaults(comparison, subject, fields);
  }

  const atEnd = addedAtEnd(fresh.fields, pairing);
  for (const field of pairing.added) {
    const subject = subjectOf(field, parent);
    if (!field.default) {
      comparison.report('field-added', subject, 'The field was added without a default.');
    } else if (fresh.kind === 'variant') {
      // A Swift pattern lists every field, and Kotlin and Python may give them by position.
      const breaksPositions = (language: Language): boolean =>
        language === 'swift' || (language !== 'ruby' && !atEnd.has(field));
      const description =
        'The field was added with a default, which not all uses of a variant get.';
      comparison.report('field-added', subject, description, {
        affects: language =>
          breaksPositions(language) || !showsDefault(comparison.fresh.api, language, field),
      });
    } else if (atEnd.has(field)) {
      comparison.report('optional-field-added', subject, 'The field was added with a default.');
    } else {
      const description = 'The field was added with a default, but not at the end.';
      comparison.report('optional-field-inserted', subject, description);
    }
  }
}
