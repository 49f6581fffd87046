/** Changes of a callable's parameters. */
import { isBuiltin, isWrittenIn, type Callable, type Parameter } from '../api';
import { valueAt } from '../base/tables';
import { BORROWED_BYTES_SINCE } from '../uniffi/scaffolding-changes';
import type { Language } from '../uniffi/targets';
import type { ApiSide } from './change';
import type { Comparison } from './comparison';
import { compareDefaults } from './defaults';
import { addedAtEnd, isReordered, pairBy, wordsInName, type Pair } from './pairing';
import type { Subject } from './subject';
import { TypeChange } from './type-change';
import { quoted } from './wording';

const omitsSwiftLabels = ({ project }: ApiSide): boolean =>
  valueAt(project.config?.value, 'bindings', 'swift', 'omit_argument_labels') === true;

function compareNames(
  comparison: Comparison,
  subject: Subject,
  { old, fresh }: Pair<Parameter>,
): void {
  if (wordsInName(old) === wordsInName(fresh)) return;
  const description = `The argument ${quoted(old.name)} was renamed to ${quoted(fresh.name)}.`;
  comparison.report('argument-renamed', subject, description, {
    affects: language => language !== 'swift' || !omitsSwiftLabels(comparison.fresh),
  });
}

function compareTypes(comparison: Comparison, subject: Subject, parameters: Pair<Parameter>): void {
  const change = new TypeChange(comparison, parameters);
  if (!change.exists) return;
  const description = `The type of ${quoted(parameters.fresh.name)} changed ${change.description}.`;
  comparison.report('argument-type-changed', subject, description, {
    affects: (language, role) =>
      role === 'callers' ? !change.canSend(language) : !change.canImplementParameter(language),
    doubt: change.doubt,
  });
}

function borrowAttributeOf(parameter: Parameter): string {
  const isMutable = parameter.passing === 'mutable-reference';
  if (isWrittenIn('rust', parameter)) return isMutable ? '`&mut [u8]`' : '`&[u8]`';
  return isMutable ? '`[ByMutRef]`' : '`[ByRef]`';
}

/** Kotlin takes any borrowed bytes as a `ByteBuffer`. The others differ only for mutable ones. */
function borrowingMatters(language: Language, { old, fresh }: Pair<Parameter>): boolean {
  const passingWithOwnType = language === 'kotlin' ? 'value' : 'mutable-reference';
  return old.passing === passingWithOwnType || fresh.passing === passingWithOwnType;
}

function compareBorrowing(
  comparison: Comparison,
  subject: Subject,
  parameters: Pair<Parameter>,
): void {
  const { old, fresh } = parameters;
  if (old.passing === fresh.passing) return;
  if (comparison.fresh.api.version < BORROWED_BYTES_SINCE) return;
  if (!isBuiltin(old.type, 'bytes') || !isBuiltin(fresh.type, 'bytes')) return;
  const description =
    fresh.passing === 'value'
      ? `${quoted(fresh.name)} is no longer ${borrowAttributeOf(old)}.`
      : `${quoted(fresh.name)} is now ${borrowAttributeOf(fresh)}.`;
  comparison.report('borrowing-changed', subject, description, {
    affects: language => borrowingMatters(language, parameters),
  });
}

/** `callable` is the subject of the new callable, whose path its parameters share. */
export function compareParameters(
  comparison: Comparison,
  callable: Subject,
  { old, fresh }: Pair<Callable>,
): void {
  // A parameter with another name at the same index is the same parameter, renamed.
  const lists = { old: old.parameters, fresh: fresh.parameters };
  const pairing = pairBy(lists, [wordsInName, (_parameter, index) => String(index)]);

  for (const { name } of pairing.removed)
    comparison.report('argument-removed', callable, `The argument ${quoted(name)} was removed.`);
  if (isReordered(old.parameters, pairing))
    comparison.report('arguments-reordered', callable, 'Its arguments are in another order.');

  for (const parameters of pairing.kept) {
    const subject = { ...callable, element: parameters.fresh };
    compareNames(comparison, subject, parameters);
    compareTypes(comparison, subject, parameters);
    compareBorrowing(comparison, subject, parameters);
    compareDefaults(comparison, subject, parameters);
  }

  const atEnd = addedAtEnd(fresh.parameters, pairing);
  for (const parameter of pairing.added) {
    const subject = { ...callable, element: parameter };
    const wasAdded = `The argument ${quoted(parameter.name)} was added`;
    if (!parameter.default) {
      comparison.report('argument-added', subject, `${wasAdded} without a default.`);
    } else if (atEnd.has(parameter)) {
      comparison.report('optional-argument-added', subject, `${wasAdded} with a default.`);
    } else {
      const description = `${wasAdded} with a default, but not at the end.`;
      comparison.report('optional-argument-inserted', subject, description);
    }
  }
}
