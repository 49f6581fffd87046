/** Changes of functions, constructors and methods. */
import type { Callable } from '../api';
import type { Comparison } from './comparison';
import { compareSpellings } from './names';
import { pairByName, wordsInName, type Pair } from './pairing';
import { compareParameters } from './parameters';
import { removedSubjectOf, subjectOf, type Subject } from './subject';
import { TypeChange } from './type-change';
import { quoted, renameHint, typeText } from './wording';

function compareResults(comparison: Comparison, subject: Subject, callables: Pair<Callable>): void {
  const change = new TypeChange(comparison, callables);
  if (!change.exists) return;
  comparison.report('result-type-changed', subject, `Its result changed ${change.description}.`, {
    affects: (language, role) =>
      role === 'callers' ? !change.canReceive(language) : !change.canImplementResult(language),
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

function compareThrows(comparison: Comparison, subject: Subject, callables: Pair<Callable>): void {
  const old = callables.old.throws;
  const fresh = callables.fresh.throws;
  if (old && !fresh) {
    comparison.report('throws-removed', subject, `It no longer throws ${quoted(old.name)}.`);
  } else if (fresh && !old) {
    comparison.report('throws-added', subject, `It now throws ${quoted(fresh.name)}.`);
  } else if (old && fresh && wordsInName(old) !== wordsInName(fresh)) {
    const description = `It throws ${quoted(fresh.name)} in place of ${quoted(old.name)}.`;
    comparison.report('throws-changed', subject, description);
  }
}

const signatureOf = (callable: Callable): string =>
  [callable, ...callable.parameters].map(typeText).join();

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
    const subject = subjectOf(callables.fresh, parent);
    compareSpellings(comparison, subject, callables);
    compareParameters(comparison, subject, callables);
    compareResults(comparison, subject, callables);
    compareAsync(comparison, subject, callables);
    compareThrows(comparison, subject, callables);
  }

  for (const callable of pairing.added) {
    const kind = callable.kind === 'method' ? 'method-added' : 'added';
    comparison.report(kind, subjectOf(callable, parent), `The ${callable.kind} was added.`);
  }
}
