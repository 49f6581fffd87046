/** Makes whole declarations: one type or member, with the types that it brings. */
import type { DeclareContext, Use } from './context';
import {
  succeeded,
  type Form,
  type MemberDraft,
  type RustAddition,
  type TypeDraft,
} from './drafts';
import type { Candidate } from './members';
import { Plan, type Exclusions } from './plan';
import type { NamedType } from './scope';

export interface Declaration<Subject = TypeDraft | MemberDraft> {
  /** What was asked for. */
  readonly subject: Subject;
  /** All the new types, the subject first if it is one. */
  readonly types: readonly TypeDraft[];
}

/** Names what would have an error among some new types. */
export type Verifier = (types: readonly TypeDraft[]) => Exclusions;

/** Leaving something out changes what else is drafted, which may have errors of its own. */
const MAX_VERIFICATIONS = 5;

/** Drafts again without what has errors. Gives the last that could be drafted. */
function verified<Subject>(
  draft: (exclusions: Exclusions) => Declaration<Subject> | undefined,
  verify: Verifier | undefined,
): { declaration: Declaration<Subject>; isClean: boolean } | undefined {
  const exclusions = new Map<string, string>();
  let declaration = draft(exclusions);
  for (let round = 0; declaration && round < MAX_VERIFICATIONS; round++) {
    const found = verify?.(declaration.types) ?? new Map<string, string>();
    if (found.size === 0) return { declaration, isClean: true };
    for (const [key, reason] of found) exclusions.set(key, reason);
    const next = draft(exclusions);
    if (!next) break;
    declaration = next;
  }
  return declaration && { declaration, isClean: false };
}

export interface TypeOptions {
  readonly uses?: readonly Use[];
  readonly verify?: Verifier;
}

/** The ways to declare a type, the likeliest first. Each is drafted when it is asked for. */
export function* declarationsOfType(
  type: NamedType,
  context: DeclareContext,
  { uses = [], verify }: TypeOptions = {},
): Generator<Declaration<TypeDraft>> {
  const declare = (
    form: Form,
    options: { isPartial: boolean },
  ): ReturnType<typeof verified<TypeDraft>> =>
    verified(exclusions => {
      const plan = new Plan(context, exclusions);
      const subject = plan.addType(type, form, options);
      return succeeded(subject) ? { subject, types: plan.finish() } : undefined;
    }, verify);

  const lastResorts: Declaration<TypeDraft>[] = [];
  let hasAny = false;
  for (const form of new Plan(context).formsFor(type, uses)) {
    const whole = declare(form, { isPartial: false });
    // An interface with nothing in it is no match for a dictionary that lacks one field.
    const isHollow = whole?.declaration.subject.members.length === 0 && lastResorts.length > 0;
    if (whole?.isClean && !isHollow) {
      hasAny = true;
      yield whole.declaration;
    } else if (!hasAny) {
      const result = whole ?? declare(form, { isPartial: true });
      if (result) lastResorts.push(result.declaration);
    }
  }
  // Unlike an error, which can be flat, a dictionary has no other form that holds its data.
  yield* lastResorts.filter(({ subject }) => !hasAny || subject.form === 'record');
}

export function declarationOfMember(
  candidate: Candidate,
  context: DeclareContext,
  verify?: Verifier,
): Declaration<MemberDraft> | undefined {
  const result = verified(exclusions => {
    const plan = new Plan(context, exclusions);
    const subject = plan.addMember(candidate);
    return succeeded(subject) ? { subject, types: plan.finish() } : undefined;
  }, verify);
  return result?.declaration;
}

/** Why a type has no declaration. Undefined if it has one. */
export function whyNotType(
  type: NamedType,
  context: DeclareContext,
  uses: readonly Use[],
): string | undefined {
  const plan = new Plan(context);
  const [form] = plan.formsFor(type, uses);
  const result = form && plan.addType(type, form, { isPartial: true });
  return result && !succeeded(result) ? result.reason : undefined;
}

export function whyNotMember(candidate: Candidate, context: DeclareContext): string | undefined {
  const result = new Plan(context).addMember(candidate);
  return succeeded(result) ? undefined : result.reason;
}

export function additionsOf({ subject, types }: Declaration): RustAddition[] {
  const drafts = new Set([subject, ...types, ...types.flatMap(type => type.members)]);
  return [...drafts].flatMap(draft => draft.additions ?? []);
}

/** The types that the subject brings. */
export const typesBroughtBy = ({ subject, types }: Declaration): TypeDraft[] =>
  types.filter(type => type !== subject);
