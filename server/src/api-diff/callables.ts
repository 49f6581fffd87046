/** Changes of functions, constructors and methods. */
import { isWrittenIn, type Callable } from '../api';
import type { ApiSide } from './change';
import type { Comparison } from './comparison';
import { doubtAboutTypes, typeNotFound } from './doubts';
import { compareSpellings } from './names';
import { pairByName, wordsInName, type Pair } from './pairing';
import { compareParameters } from './parameters';
import { keptSubjectOf, removedSubjectOf, subjectOf, type Subject } from './subject';
import { TypeChange } from './type-change';
import { compareConditions } from './unknowns';
import { quoted, renameHint, typeText } from './wording';

function compareResults(comparison: Comparison, subject: Subject, callables: Pair<Callable>): void {
  const change = new TypeChange(comparison, callables);
  if (!change.exists) return;
  comparison.report('result-type-changed', subject, `Its result changed ${change.description}.`, {
    affects: (language, role) =>
      role === 'callers' ? !change.canReceive(language) : !change.canImplementResult(language),
    doubt: change.doubt,
  });
}

function compareAsync(
  comparison: Comparison,
  subject: Subject,
  { old, fresh }: Pair<Callable>,
): void {
  if (old.isAsync === fresh.isAsync) return;
  const marker = quoted(fresh.origin.notation.async);
  const kind = fresh.isAsync ? 'async-added' : 'async-removed';
  const description = fresh.isAsync ? `It is now ${marker}.` : `It is no longer ${marker}.`;
  comparison.report(kind, subject, description, {
    affects: language => !comparison.isRewrittenRuby(language),
  });
}

/** A result that was not found may be an alias of a `Result`. */
function doubtAboutError({ api }: ApiSide, callable: Callable): string | undefined {
  const { result, throws } = callable;
  if (!isWrittenIn('rust', callable)) return undefined;
  if (throws) return api.resolve(throws) ? undefined : typeNotFound(throws.name);
  return result?.kind === 'unresolved' ? doubtAboutTypes([result]) : undefined;
}

function compareThrows(comparison: Comparison, subject: Subject, callables: Pair<Callable>): void {
  const old = callables.old.throws;
  const fresh = callables.fresh.throws;
  const oldDoubt = doubtAboutError(comparison.old, callables.old);
  const freshDoubt = doubtAboutError(comparison.fresh, callables.fresh);
  if (old && !fresh) {
    const description = `It no longer throws ${quoted(old.name)}.`;
    comparison.report('throws-removed', subject, description, { doubt: freshDoubt });
  } else if (fresh && !old) {
    const description = `It now throws ${quoted(fresh.name)}.`;
    comparison.report('throws-added', subject, description, { doubt: oldDoubt });
  } else if (old && fresh && wordsInName(old) !== wordsInName(fresh)) {
    const description = `It throws ${quoted(fresh.name)} in place of ${quoted(old.name)}.`;
    comparison.report('throws-changed', subject, description, { doubt: oldDoubt ?? freshDoubt });
  }
}

const signatureOf = (callable: Callable): string =>
  [callable, ...callable.parameters].map(element => typeText(element)).join();

/** The callables are all of one kind. Functions have no `parent`. */
export function compareCallables(
  comparison: Comparison,
  lists: Pair<readonly Callable[]>,
  parent?: Subject,
): void {
  const pairing = pairByName(lists);

  const hint = renameHint(pairing, signatureOf);
  for (const callable of pairing.removed) {
    const kind = callable.kind === 'method' ? 'method-removed' : 'removed';
    const description = `The ${callable.kind} was removed${hint}.`;
    comparison.reportRemoval(kind, removedSubjectOf(callable, parent), description);
  }

  for (const callables of pairing.kept) {
    const subject = keptSubjectOf(callables, parent);
    compareConditions(comparison, subject, callables);
    compareSpellings(comparison, subject, callables);
    compareParameters(comparison, subject, callables);
    compareResults(comparison, subject, callables);
    compareAsync(comparison, subject, callables);
    compareThrows(comparison, subject, callables);
  }

  for (const callable of pairing.added) {
    const kind = callable.kind === 'method' ? 'method-added' : 'added';
    const description = `The ${callable.kind} was added.`;
    comparison.reportAddition(kind, subjectOf(callable, parent), description);
  }
}
