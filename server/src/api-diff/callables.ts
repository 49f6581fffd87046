/** Changes of functions, constructors and methods. */
import { snakeCase } from '../base/casing';
import { valueAt } from '../base/tables';
import { attributeValue, hasAttribute } from '../udl/syntax/queries';
import type { Argument, Member } from '../udl/syntax/tree';
import type { Language } from '../uniffi/targets';
import { release } from '../uniffi/versions';
import type { Comparison, Subject } from './comparison';
import {
  code,
  compareDefaults,
  quoted,
  renameHint,
  reportRespelling,
  within,
  writtenType,
} from './members';
import { isReordered, nameIn, pairBy, pairByName, trailing, wordsIn } from './pairing';
import { TypeChange } from './type-fit';

/** From here Kotlin passes `[ByRef] bytes` as a `ByteBuffer`. */
const BORROWED_BYTES_SINCE = release(32);

function compareBorrowing(
  comparison: Comparison,
  subject: Subject,
  old: Argument,
  fresh: Argument,
): void {
  if (
    comparison.fresh.project.version < BORROWED_BYTES_SINCE ||
    writtenType(old) !== 'bytes' ||
    writtenType(fresh) !== 'bytes'
  )
    return;
  const [was, is] = [old, fresh].map(argument =>
    ['ByMutRef', 'ByRef'].find(name => hasAttribute(argument, name)),
  );
  if (was === is) return;
  const affects = (language: Language): boolean => {
    if (language === 'kotlin') return !was || !is;
    return is === 'ByMutRef' || was === 'ByMutRef';
  };
  comparison.report(
    'borrowing-changed',
    subject,
    fresh,
    `${quoted(fresh)} is ${is ? `now \`[${is}]\`` : `no longer \`[${was}]\``}.`,
    affects,
  );
}

function compareArgument(
  comparison: Comparison,
  subject: Subject,
  old: Argument,
  fresh: Argument,
): void {
  if (wordsIn(old) !== wordsIn(fresh)) {
    const labelled =
      valueAt(
        comparison.fresh.project.config?.value,
        'bindings',
        'swift',
        'omit_argument_labels',
      ) !== true;
    const what = `The argument ${quoted(old)} was renamed to ${quoted(fresh)}.`;
    comparison.report(
      'argument-renamed',
      subject,
      fresh,
      what,
      language => labelled || language !== 'swift',
    );
  }
  const type = new TypeChange(comparison, old, fresh);
  if (type.exists) {
    comparison.report(
      'argument-type-changed',
      subject,
      fresh,
      `The type of ${quoted(fresh)} changed ${type.words}.`,
      (language, role) =>
        !(role === 'callers' ? type.canGive(language) : type.canImplementArgument(language)),
    );
  }
  compareBorrowing(comparison, subject, old, fresh);
  compareDefaults(comparison, subject, old, fresh);
}

function compareArguments(
  comparison: Comparison,
  subject: Subject,
  old: Member,
  fresh: Member,
): void {
  // An argument with another name in the same place is the same argument, renamed.
  const pairing = pairBy(old.arguments, fresh.arguments, wordsIn, (_, index) => String(index));
  for (const argument of pairing.removed)
    comparison.report(
      'argument-removed',
      subject,
      fresh,
      `The argument ${quoted(argument)} was removed.`,
    );
  if (isReordered(old.arguments, pairing))
    comparison.report('arguments-reordered', subject, fresh, 'Its arguments are in another order.');
  for (const [was, is] of pairing.kept) compareArgument(comparison, subject, was, is);
  const atEnd = trailing(fresh.arguments, pairing);
  for (const argument of pairing.added) {
    const lead = `The argument ${quoted(argument)} was added`;
    if (!argument.default)
      comparison.report('argument-added', subject, argument, `${lead} without a default.`);
    else if (atEnd.has(argument))
      comparison.report('optional-argument-added', subject, argument, `${lead} with a default.`);
    else
      comparison.report(
        'optional-argument-inserted',
        subject,
        argument,
        `${lead} with a default, but not at the end.`,
      );
  }
}

function compareEffects(
  comparison: Comparison,
  subject: Subject,
  old: Member,
  fresh: Member,
): void {
  const isAsync = hasAttribute(fresh, 'Async');
  if (isAsync !== hasAttribute(old, 'Async')) {
    const what = `It is ${isAsync ? 'now' : 'no longer'} \`[Async]\`.`;
    comparison.report(
      isAsync ? 'async-added' : 'async-removed',
      subject,
      fresh,
      what,
      comparison.unlessNewerRuby,
    );
  }
  const [was, is] = [old, fresh].map(each => attributeValue(each, 'Throws')?.text);
  if (was && !is)
    comparison.report('throws-removed', subject, fresh, `It no longer throws ${code(was)}.`);
  else if (is && !was)
    comparison.report('throws-added', subject, fresh, `It now throws ${code(is)}.`);
  else if (was && is && snakeCase(was) !== snakeCase(is)) {
    comparison.report(
      'throws-changed',
      subject,
      fresh,
      `It throws ${code(is)} in place of ${code(was)}.`,
    );
  }
}

function compareCallable(
  comparison: Comparison,
  subject: Subject,
  old: Member,
  fresh: Member,
): void {
  reportRespelling(comparison, subject, old, fresh);
  compareArguments(comparison, subject, old, fresh);
  const result = new TypeChange(comparison, old, fresh);
  if (result.exists) {
    comparison.report(
      'result-type-changed',
      subject,
      fresh,
      `Its result changed ${result.words}.`,
      (language, role) =>
        !(role === 'callers' ? result.canTake(language) : result.canImplementResult(language)),
    );
  }
  compareEffects(comparison, subject, old, fresh);
}

const signatureOf = (member: Member): string =>
  [member, ...member.arguments].map(writtenType).join();

/** Members that are all of one kind. A function has no parent in its path. */
export function compareCallables(
  comparison: Comparison,
  parent: Subject,
  old: readonly Member[],
  fresh: readonly Member[],
): void {
  const subjectOf = (member: Member): Subject =>
    member.kind === 'function' ? { ...parent, path: nameIn(member) } : within(parent, member);
  const pairing = pairByName(old, fresh);
  const hint = renameHint(pairing, signatureOf);
  for (const member of pairing.removed) {
    const kind = member.kind === 'method' ? 'method-removed' : 'removed';
    comparison.reportRemoval(
      kind,
      subjectOf(member),
      member,
      `The ${member.kind} was removed${hint}.`,
    );
  }
  for (const [was, is] of pairing.kept) compareCallable(comparison, subjectOf(is), was, is);
  for (const member of pairing.added) {
    comparison.report(
      member.kind === 'method' ? 'method-added' : 'added',
      subjectOf(member),
      member,
      `The ${member.kind} was added.`,
    );
  }
}
