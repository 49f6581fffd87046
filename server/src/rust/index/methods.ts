/** Finds what `Type::name` and `value.name()` call, through impls, traits and `Deref`. */
import { getOrCreate, groupBy } from '../../base/collections';
import {
  lastNameOf,
  type Body,
  type RustFunction,
  type RustImpl,
  type RustTrait,
  type RustType,
} from '../source/items';
import { wordSet } from '../words';
import type { Impls } from './impls';
import { joinLookups, UNDECIDED, type Lookup } from './lookup';
import type { Macros } from './macros';
import { hasKind, type InModule } from './modules';
import type { ShapeReader, TypeScope } from './shape-reader';
import { itemShape, substitutionsFor, UNKNOWN, type Shape } from './shapes';

/** A function, with what the names in its signature mean. */
export interface ResolvedFunction extends InModule<RustFunction>, TypeScope {
  /** It is in a trait or a trait's `impl`, and so as visible as the trait. */
  readonly belongsToTrait: boolean;
}

export interface MethodQuery {
  readonly name: string;
  /** Whether the calling module may have imported the trait of this name. */
  readonly mayBeInScope: (trait: string) => boolean;
}

/** What the index has already made, and methods are found with. */
interface IndexParts {
  readonly impls: Impls;
  readonly shapes: ShapeReader;
  readonly macros: Macros;
}

/** On an `Arc<T>`, a call may reach these through standard traits, ahead of `T`'s own method. */
export const STANDARD_METHODS = wordSet(`
  as_ref borrow clamp clone clone_from clone_into cmp default deref eq fmt from ge gt hash into le
  lt max min ne partial_cmp to_owned to_string try_from try_into type_id`);

const MARKER_TRAITS = wordSet('Send Sync Unpin');

const MAX_DEREFS = 8;

interface FunctionTable {
  readonly byName: ReadonlyMap<string, readonly RustFunction[]>;
  /** Items under an attribute macro, which may write other functions that are named after them. */
  readonly opaqueNames: readonly string[];
}

const functionTables = new WeakMap<Body, FunctionTable>();

function functionTableOf(body: Body): FunctionTable {
  return getOrCreate(functionTables, body, () => {
    const functions = body.items.filter(item => item.kind === 'function');
    return {
      byName: groupBy(functions, item => item.name),
      opaqueNames: body.items.filter(item => item.isOpaque).map(item => item.name),
    };
  });
}

const hasMatch = (lookup: Lookup<unknown>): boolean => lookup.found.length > 0;

/** An attribute macro on a trait or an `impl` may rewrite any function in it. */
const uncertainIfOpaque = (
  lookup: Lookup<ResolvedFunction>,
  owner: RustTrait | RustImpl,
): Lookup<ResolvedFunction> => (owner.isOpaque ? { ...lookup, isCertain: false } : lookup);

function takesSharedSelfAndIsVisible({ item, belongsToTrait }: ResolvedFunction): boolean {
  return item.receiver?.kind === 'shared' && (belongsToTrait || item.visibility !== 'private');
}

export class Methods {
  private readonly impls: Impls;
  private readonly shapes: ShapeReader;
  private readonly macros: Macros;

  constructor({ impls, shapes, macros }: IndexParts) {
    this.impls = impls;
    this.shapes = shapes;
    this.macros = macros;
  }

  /** What `Type::name` can reach. */
  findAssociated(type: InModule, query: MethodQuery): Lookup<ResolvedFunction> {
    const { name } = query;
    const impls = this.impls.of(type);
    const ownLookups = [
      ...(hasKind(type, 'trait') ? [this.findInTrait(type, name)] : []),
      ...impls.filter(({ item }) => !item.trait).map(impl => this.findInImpl(impl, type, query)),
    ];
    const traitImpls = [...impls.filter(({ item }) => item.trait), ...this.impls.blankets];
    const mayBeStandard = STANDARD_METHODS.has(name);

    const own = joinLookups(ownLookups.filter(hasMatch));
    if (hasMatch(own)) {
      const isFirst = this.comesBeforeTraits(own.found, traitImpls, type, query);
      return { found: own.found, isCertain: own.isCertain && isFirst && !mayBeStandard };
    }

    const traitLookups = traitImpls.map(impl => this.findInImpl(impl, type, query));
    const all = joinLookups([...ownLookups, ...traitLookups]);
    // Whether a trait's method is the one depends on imports and bounds that are not weighed here.
    if (hasMatch(all)) return { found: all.found, isCertain: false };
    const isCertain = all.isCertain && !mayBeStandard && !this.impls.mayHaveHiddenImpl(type, name);
    return { found: [], isCertain };
  }

  /** What `value.name()` can reach. Nothing that is found through `Deref` is certain. */
  findMethod(type: InModule, query: MethodQuery, derefCount = 0): Lookup<ResolvedFunction> {
    const direct = this.findAssociated(type, query);
    if (hasMatch(direct) || derefCount === MAX_DEREFS) return direct;
    const [deref] = this.impls.ofTrait(type, 'Deref');
    if (!deref) {
      const isCertain = direct.isCertain && !this.impls.mayHaveHiddenImpl(type, 'Deref');
      return { found: [], isCertain };
    }
    const target = deref.item.body.items.find(item => item.kind === 'alias');
    const shape = target ? this.shapes.within(deref, target.type) : UNKNOWN;
    if (shape.kind !== 'item') return UNDECIDED;
    return { found: this.findMethod(shape, query, derefCount + 1).found, isCertain: false };
  }

  /** Looks in a trait, then in its supertraits. */
  findInTrait(
    trait: InModule<RustTrait>,
    name: string,
    visited = new Set<RustTrait>(),
  ): Lookup<ResolvedFunction> {
    const { item } = trait;
    const own = uncertainIfOpaque(this.findInBody(trait, name, UNKNOWN), item);
    if (hasMatch(own) || visited.has(item)) return own;
    visited.add(item);
    const findInSupertrait = (supertrait: RustType): Lookup<ResolvedFunction> => {
      const shape = this.shapes.within(trait, supertrait);
      if (shape.kind === 'item' && hasKind(shape, 'trait')) {
        return this.findInTrait(shape, name, visited);
      }
      const isStandardTrait =
        shape.kind === 'external' ? !shape.extern : MARKER_TRAITS.has(supertrait.text);
      return { found: [], isCertain: isStandardTrait };
    };
    return joinLookups([own, ...item.supertraits.map(findInSupertrait)]);
  }

  /** A type's own method wins over a trait's if both take `&self` and it is visible. */
  private comesBeforeTraits(
    own: readonly ResolvedFunction[],
    traitImpls: readonly InModule<RustImpl>[],
    type: InModule,
    query: MethodQuery,
  ): boolean {
    const rivals = traitImpls.filter(({ item }) =>
      functionTableOf(item.body).byName.has(query.name),
    );
    if (rivals.length === 0) return true;
    if (rivals.some(({ item }) => lastNameOf(item.selfType) !== type.item.name)) return false;
    const rivalFunctions = rivals.flatMap(impl => this.findInImpl(impl, type, query).found);
    return [...own, ...rivalFunctions].every(takesSharedSelfAndIsVisible);
  }

  private findInImpl(
    impl: InModule<RustImpl>,
    type: InModule,
    { name, mayBeInScope }: MethodQuery,
  ): Lookup<ResolvedFunction> {
    const { trait } = impl.item;
    const own = this.findInBody(impl, name, itemShape(type));
    if (hasMatch(own) || !trait) return uncertainIfOpaque(own, impl.item);
    const shape = this.shapes.within(impl, trait);
    if (shape.kind === 'item' && hasKind(shape, 'trait')) {
      return { found: this.findInTrait(shape, name).found, isCertain: own.isCertain };
    }
    // An unread trait may have provided methods, which count only where the trait is in scope.
    const isUnread = shape.kind === 'external' && shape.extern !== undefined;
    return isUnread && mayBeInScope(lastNameOf(trait) ?? '') ? UNDECIDED : own;
  }

  private findInBody(
    { item: owner, module }: InModule<RustTrait | RustImpl>,
    name: string,
    self: Shape,
  ): Lookup<ResolvedFunction> {
    const belongsToTrait = owner.kind === 'trait' || owner.trait !== undefined;
    const functions = functionTableOf(owner.body).byName.get(name) ?? [];
    const found = functions.map(item => {
      const substitutions = substitutionsFor([...owner.generics, ...item.generics], self);
      return { item, module, substitutions, belongsToTrait };
    });
    return { found, isCertain: found.length > 0 || !this.mayHideFunction(owner.body, name) };
  }

  private mayHideFunction(body: Body, name: string): boolean {
    if (body.isIncomplete) return true;
    if (body.calls.some(call => this.macros.mayDeclare(call, name))) return true;
    return functionTableOf(body).opaqueNames.some(opaqueName => name.includes(opaqueName));
  }
}
