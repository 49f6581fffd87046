/** Lists the members that a definition of some form takes from its Rust type. */
import type { ResolvedFunction } from '../../rust/index/methods';
import { hasKind, type InModule } from '../../rust/index/modules';
import type { Declaration, RustEnum } from '../../rust/source/items';
import { draftCallable, isImplementedByForeignCode } from './callables';
import type { DeclareContext } from './context';
import type { MemberDraft, TypeKind } from './drafts';
import { draftField, draftQuotedVariant, draftVariant } from './fields';
import { publicFunctionsOf, reachableFunctionsOf, type FreeFunction } from './functions';
import type { TypeSource } from './type-writer';

/** A Rust member that is not drafted yet. */
export interface Candidate {
  readonly item: Declaration;
  /** Without it the crate does not compile. */
  readonly isRequired: boolean;
  readonly draft: (source: TypeSource) => MemberDraft;
}

/** A definition, new or old, as far as its members depend on it. */
export interface Holder {
  readonly type: InModule;
  readonly kind: TypeKind;
  /** It is written `enum`, so its variants are names in quotes. */
  readonly isFlat: boolean;
  readonly isError: boolean;
}

function variantsOf(
  owner: InModule<RustEnum>,
  { isFlat, isError }: Holder,
  context: DeclareContext,
): Candidate[] {
  return owner.item.variants.map(item => ({
    item,
    isRequired: true,
    draft: source => {
      if (isFlat) return draftQuotedVariant(item);
      // An error can be flat instead, so its fields are not worth another crate's types.
      const forFields: TypeSource = (shape, use) =>
        source(shape, { ...use, isEssential: !isError });
      return draftVariant(item, owner, forFields, context);
    },
  }));
}

function callableOf(
  callable: ResolvedFunction,
  holder: Holder,
  context: DeclareContext,
): Candidate {
  const { item } = callable;
  return {
    item,
    isRequired: isImplementedByForeignCode(holder.kind) && !item.hasBody,
    draft: source => draftCallable(callable, holder, source, context),
  };
}

export function functionCandidate(found: FreeFunction, context: DeclareContext): Candidate {
  const { item, importPath } = found;
  return {
    item,
    isRequired: false,
    draft: source => ({
      ...draftCallable(found, undefined, source, context),
      additions: importPath === undefined ? [] : [{ kind: 'import', path: importPath }],
    }),
  };
}

export interface MemberOptions {
  /** Also the methods that are less visible than the type's others. */
  readonly includeHelpers?: boolean;
}

export function candidatesOf(
  holder: Holder,
  context: DeclareContext,
  options: MemberOptions = {},
): Candidate[] {
  const { type, kind } = holder;
  if (kind === 'record') {
    if (!hasKind(type, 'struct') || type.item.style !== 'named') return [];
    return type.item.fields.map(item => ({
      item,
      isRequired: true,
      draft: source => draftField(item, type, source, context),
    }));
  }
  if (kind === 'enum') return hasKind(type, 'enum') ? variantsOf(type, holder, context) : [];
  if (kind === 'custom') return [];
  const list = options.includeHelpers ? reachableFunctionsOf : publicFunctionsOf;
  const functions = list(type, context.scope);
  const constructorsFirst = [
    ...functions.filter(({ item }) => !item.receiver),
    ...functions.filter(({ item }) => item.receiver),
  ];
  return constructorsFirst.map(callable => callableOf(callable, holder, context));
}
