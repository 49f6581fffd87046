/** The Rust as one interface's scaffolding sees it. */
import { getOrCreate } from '../base/collections';
import { stemOf } from '../base/paths';
import type { ScaffoldingInclude } from '../rust/index/includes';
import type { Lookup } from '../rust/index/lookup';
import type { RustNamespace } from '../rust/index/macros';
import type { MethodQuery, ResolvedFunction } from '../rust/index/methods';
import { hasKind, type InModule, type Module } from '../rust/index/modules';
import {
  isCertainlyUndefined,
  isExternal,
  isItem,
  type Resolution,
} from '../rust/index/resolution';
import type { RustIndex } from '../rust/index/rust-index';
import { substitutionsFor, type Shape } from '../rust/index/shapes';
import { lastNameOf, type RustImpl, type RustMacro } from '../rust/source/items';
import { leadingNameIn } from '../rust/source/token-text';
import type { Model } from '../udl/model/model';
import type { Unit } from '../udl/workspace';

/** The calls that name one of an interface's files. */
export function includesNaming(index: RustIndex, model: Model): ScaffoldingInclude[] {
  const stems = model.files.map(file => stemOf(file.path));
  return index.includes.filter(include => stems.includes(include.stem));
}

/** The call that includes this interface's scaffolding, where there is just one. */
export function includeOf(index: RustIndex, unit: Unit): ScaffoldingInclude | undefined {
  const named = includesNaming(index, unit.model);
  // A build script that joins fragments gives the result a name of its own.
  const mayHaveAnyName = unit.model.files.length > 1 && unit.siblings.length === 0;
  const candidates = named.length === 0 && mayHaveAnyName ? index.includes : named;
  return candidates.length === 1 ? candidates[0] : undefined;
}

/** What a UDL type's name means in Rust. */
export interface TypeLookup {
  /** The items of that name, which may be aliases. */
  readonly declarations: readonly InModule[];
  readonly shape: Shape;
  /** The struct, enum or trait behind any aliases, where it is certain. */
  readonly resolved?: InModule;
  readonly isCertainlyMissing: boolean;
}

/** The standard library's prelude has this function, so it is never missing. */
const PRELUDE_FUNCTION = 'drop';

function isConverterCall({ name, text }: RustMacro, typeName: string): boolean {
  const isConverterMacro = name === 'custom_type' || name === 'custom_newtype';
  return isConverterMacro && leadingNameIn(text) === typeName;
}

const isConverterImpl = ({ trait, selfType }: RustImpl, typeName: string): boolean =>
  lastNameOf(trait) === 'UniffiCustomTypeConverter' && lastNameOf(selfType) === typeName;

export class RustSide {
  /** The module whose names the scaffolding uses: the root, if nothing is seen to include it. */
  readonly scope: Module;
  private readonly types = new Map<string, TypeLookup>();
  /** By `name`, `Type.name` or `Type::name`. */
  private readonly functions = new Map<string, Lookup<ResolvedFunction>>();

  constructor(
    readonly index: RustIndex,
    readonly include?: ScaffoldingInclude,
  ) {
    this.scope = include?.module ?? index.crate.root;
  }

  /** What a name means where the scaffolding is. Requests the dependencies that it leads into. */
  resolve(name: string, namespace: RustNamespace): Resolution {
    const resolution = this.index.resolver.resolveName(this.scope, name, namespace);
    const externalPaths = [...resolution.unreadGlobs, ...resolution.referents.filter(isExternal)];
    for (const { extern } of externalPaths) {
      if (extern) this.index.requestDependency(extern);
    }
    return resolution;
  }

  findType(name: string): TypeLookup {
    return getOrCreate(this.types, name, () => {
      const resolution = this.resolve(name, 'type');
      const shape = this.index.shapes.ofResolution(resolution);
      if (shape.kind === 'external' && shape.extern) this.index.requestDependency(shape.extern);
      return {
        declarations: resolution.referents.filter(isItem),
        shape,
        resolved: shape.kind === 'item' ? shape : undefined,
        isCertainlyMissing: isCertainlyUndefined(resolution),
      };
    });
  }

  findFunction(name: string): Lookup<ResolvedFunction> {
    return getOrCreate(this.functions, name, () => {
      const { referents, isCertain } = this.resolve(name, 'value');
      const functions = referents.filter(isItem).filter(found => hasKind(found, 'function'));
      const found = functions.map(({ item, module }) => {
        const substitutions = substitutionsFor(item.generics);
        return { item, module, substitutions, belongsToTrait: false };
      });
      const isFromPrelude = found.length === 0 && name === PRELUDE_FUNCTION;
      const areAllFunctions = found.length === referents.length;
      return { found, isCertain: isCertain && areAllFunctions && !isFromPrelude };
    });
  }

  findMethod(typeName: string, name: string): Lookup<ResolvedFunction> {
    return getOrCreate(this.functions, `${typeName}.${name}`, () =>
      this.searchType(typeName, type => this.index.methods.findMethod(type, this.queryFor(name))),
    );
  }

  findConstructor(typeName: string, name: string): Lookup<ResolvedFunction> {
    const { methods } = this.index;
    return getOrCreate(this.functions, `${typeName}::${name}`, () =>
      this.searchType(typeName, type => methods.findAssociated(type, this.queryFor(name))),
    );
  }

  /** What converts a custom type: macro calls, or in older releases an `impl`. */
  findConverters(typeName: string): InModule<RustMacro | RustImpl>[] {
    const modules = this.index.crates.flatMap(crate => crate.modules);
    return modules.flatMap(module => {
      const calls = module.calls.filter(call => isConverterCall(call, typeName));
      const impls = module.impls.filter(impl => isConverterImpl(impl.item, typeName));
      return [...calls.map(item => ({ item, module })), ...impls];
    });
  }

  /** A shape with the UDL's names in it looked up. */
  resolveNames(shape: Shape): Shape {
    if (shape.kind === 'named') return this.findType(shape.name).shape;
    if (shape.kind === 'std') {
      return { ...shape, arguments: shape.arguments.map(argument => this.resolveNames(argument)) };
    }
    return 'inner' in shape ? { ...shape, inner: this.resolveNames(shape.inner) } : shape;
  }

  /** Where the type itself is not certain, each candidate for it is searched. */
  private searchType(
    typeName: string,
    search: (type: InModule) => Lookup<ResolvedFunction>,
  ): Lookup<ResolvedFunction> {
    const { resolved, declarations } = this.findType(typeName);
    if (resolved) return search(resolved);
    return { found: declarations.flatMap(type => search(type).found), isCertain: false };
  }

  private queryFor(name: string): MethodQuery {
    return { name, mayBeInScope: trait => this.mayHaveImported(trait) };
  }

  private mayHaveImported(trait: string): boolean {
    // `use path::Trait as _` imports a trait under no name.
    if (this.scope.uses.has('_')) return true;
    return !isCertainlyUndefined(this.index.resolver.resolveName(this.scope, trait, 'type'));
  }
}
