/** Changes of an interface's types, each as a whole. */
import type { Model } from '../udl/model/model';
import { CATEGORY_TITLES, categoryOf, outsideTypeOf, type Category } from '../udl/model/types';
import type { Definition } from '../udl/syntax/tree';
import type { OutsideKind } from '../uniffi/attributes';
import { compareCallables } from './callables';
import { CALLERS, type Comparison, type Subject } from './comparison';
import { compareFields, compareVariants } from './data';
import { code, renameHint, reportRespelling } from './members';
import { nameIn, pairByName } from './pairing';
import type { ChangeCode } from './table';
import { compareTraits } from './traits';
import { isConverted, TypeChange } from './type-fit';

/** The bindings make an error of any enum that something throws. */
function kindOf(model: Model, definition: Definition): Category {
  const category = categoryOf(definition);
  return category === 'enum' && model.throwersOf(definition).length > 0 ? 'error' : category;
}

function titleOf(kind: Category | OutsideKind): string {
  const title = kind === 'foreign-trait' ? 'trait `[WithForeign]`' : CATEGORY_TITLES[kind];
  return `${/^[aeiou]/.test(title) ? 'an' : 'a'} ${title}`;
}

const KIND_CHANGES: ReadonlyMap<string, ChangeCode> = new Map<string, ChangeCode>([
  ['object trait', 'kind-widened'],
  ['trait object', 'kind-widened'],
  ['callback foreign-trait', 'kind-widened'],
  ['object foreign-trait', 'foreign-allowed'],
  ['trait foreign-trait', 'foreign-allowed'],
]);

/** Tells whether the members can still be compared. */
function compareKinds(
  comparison: Comparison,
  subject: Subject,
  fresh: Definition,
  was: Category,
  is: Category,
): boolean {
  if (was === is) return true;
  const kind = KIND_CHANGES.get(`${was} ${is}`) ?? 'kind-changed';
  comparison.report(kind, subject, fresh, `It was ${titleOf(was)} and is now ${titleOf(is)}.`);
  return kind !== 'kind-changed';
}

/** A typedef cannot tell an error from an enum, nor a callback interface from a trait, and some state no kind at all. */
function roughKind(definition: Definition): Category | undefined {
  const kind =
    categoryOf(definition) === 'outside' ? outsideTypeOf(definition).kind : categoryOf(definition);
  if (kind === 'error') return 'enum';
  return kind === 'trait' || kind === 'foreign-trait' || kind === 'callback' ? 'object' : kind;
}

/** One side at least only names a type that is defined elsewhere. */
function compareOutside(
  comparison: Comparison,
  subject: Subject,
  old: Definition,
  fresh: Definition,
): void {
  const [from, to] = [old, fresh].map(each =>
    each.kind === 'typedef' ? outsideTypeOf(each).crate?.replaceAll('-', '_') : undefined,
  );
  const [was, is] = [old, fresh].map(roughKind);
  const crate = (name?: string): string =>
    name === undefined ? 'this crate' : `the crate ${code(name)}`;
  if (from !== to)
    comparison.report(
      'moved-to-crate',
      subject,
      fresh,
      `It moved from ${crate(from)} to ${crate(to)}.`,
    );
  if (was && is && was !== is) compareKinds(comparison, subject, fresh, was, is);
  else if (from === to && categoryOf(old) !== categoryOf(fresh)) {
    const where =
      categoryOf(fresh) === 'outside'
        ? 'from the UDL to proc-macros'
        : 'from proc-macros to the UDL';
    comparison.report(
      'moved-to-rust',
      subject,
      fresh,
      `It moved ${where}, so it was not compared.`,
    );
  }
}

function compareCustom(
  comparison: Comparison,
  subject: Subject,
  old: Definition,
  fresh: Definition,
): void {
  const type = new TypeChange(comparison, old, fresh);
  if (!type.exists) return;
  comparison.report(
    'field-type-changed',
    subject,
    fresh,
    `The type behind it changed ${type.words}.`,
    language =>
      !isConverted(comparison.old, language, nameIn(old)) &&
      !(type.canGive(language) && type.canTake(language)),
  );
}

function compareDefinition(comparison: Comparison, old: Definition, fresh: Definition): void {
  const subject = { path: nameIn(fresh), audience: CALLERS };
  const [was, is] = [kindOf(comparison.old.model, old), kindOf(comparison.fresh.model, fresh)];
  reportRespelling(comparison, subject, old, fresh);
  if (was === 'outside' || is === 'outside') return compareOutside(comparison, subject, old, fresh);
  if (!compareKinds(comparison, subject, fresh, was, is)) return;
  compareTraits(comparison, subject, was, old, fresh);
  if (was === 'custom') return compareCustom(comparison, subject, old, fresh);
  if (was === 'record') return compareFields(comparison, subject, old, fresh);
  if (was === 'enum' || was === 'error')
    return compareVariants(comparison, subject, old, fresh, was === 'error');

  // Existing code was written for the old kind: only Rust calls a callback interface.
  const audience = {
    callers: was !== 'callback',
    implementers: was === 'callback' || was === 'foreign-trait',
  };
  for (const kind of ['constructor', 'method']) {
    const [before, after] = [old, fresh].map(each =>
      each.members.filter(member => member.kind === kind),
    );
    compareCallables(comparison, { ...subject, audience }, before!, after!);
  }
}

export function compareTypes(comparison: Comparison): void {
  const pairing = pairByName(comparison.old.model.types, comparison.fresh.model.types);
  const hint = renameHint(pairing, definition =>
    [categoryOf(definition), ...definition.members.map(nameIn)].join(),
  );
  const subjectOf = (definition: Definition): Subject => ({
    path: nameIn(definition),
    audience: CALLERS,
  });
  const title = (definition: Definition): string =>
    `The ${CATEGORY_TITLES[categoryOf(definition)].replace('outside ', '')}`;
  for (const old of pairing.removed) {
    const isGone =
      categoryOf(old) !== 'outside' ||
      (!outsideTypeOf(old).crate && comparison.inRust?.paths.has(nameIn(old)) === false);
    if (isGone)
      comparison.reportRemoval('removed', subjectOf(old), old, `${title(old)} was removed${hint}.`);
    else
      comparison.report(
        'reference-removed',
        subjectOf(old),
        { old },
        'The UDL no longer names this type, defined elsewhere.',
      );
  }
  for (const [old, fresh] of pairing.kept) compareDefinition(comparison, old, fresh);
  for (const fresh of pairing.added)
    comparison.report('added', subjectOf(fresh), fresh, `${title(fresh)} was added.`);
}
