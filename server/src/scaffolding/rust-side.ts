/** The Rust as one interface's scaffolding sees it. */
import { stemOf } from '../base/paths';
import { lastName, type Callable, type Found } from '../rust/index/impls';
import type { Namespace } from '../rust/index/macros';
import type { Module, Placed } from '../rust/index/modules';
import { isForeign, isPlaced, type Resolution } from '../rust/index/resolver';
import type { RustIndex } from '../rust/index/rust-index';
import { bindingsOf, type Shape } from '../rust/index/shapes';
import type { RustImpl, RustMacro } from '../rust/source/items';
import type { Unit } from '../udl/workspace';

/** The call that includes this interface's scaffolding, where there is just one. */
export function scopeOf(
  { includes }: RustIndex,
  { model, siblings }: Unit,
): RustIndex['includes'][number] | undefined {
  const { files } = model;
  let own = includes.filter(({ stem }) => files.some(file => stemOf(file.path) === stem));
  // A build script that joins fragments gives the result a name of its own.
  if (own.length === 0 && files.length > 1 && siblings.length === 0) own = [...includes];
  return own.length === 1 ? own[0] : undefined;
}

/** What a UDL type's name means in Rust. */
export interface NamedType {
  /** The items of that name; an alias is one too. */
  readonly declared: readonly Placed[];
  readonly shape: Shape;
  /** The struct, enum or trait, where it is certain. */
  readonly placed?: Placed;
  readonly missing: boolean;
}

const isMissing = ({ targets, unsure }: Resolution): boolean => targets.length === 0 && !unsure;

function remembered<T>(cache: Map<string, T>, key: string, make: () => T): T {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key)!;
}

export class RustSide {
  /** The module whose names the scaffolding uses: the crate's root, if nothing is seen to include it. */
  readonly scope: Module;
  private readonly types = new Map<string, NamedType>();
  private readonly callables = new Map<string, Found<Callable>>();

  constructor(
    readonly index: RustIndex,
    readonly include?: Placed<RustMacro>,
  ) {
    this.scope = include?.module ?? index.crate.root;
  }

  /** What a name means where the scaffolding is. */
  resolve(name: string, namespace: Namespace): Resolution {
    const resolution = this.index.resolver.name(this.scope, name, namespace);
    for (const { extern } of resolution.unread) if (extern) this.index.request(extern);
    for (const target of resolution.targets)
      if (isForeign(target) && target.extern) this.index.request(target.extern);
    return resolution;
  }

  type(name: string): NamedType {
    return remembered(this.types, name, () => {
      const resolution = this.resolve(name, 'type');
      const shape = this.index.shapes.ofResolution(resolution);
      if (shape.kind === 'foreign' && shape.extern) this.index.request(shape.extern);
      const placed = shape.kind === 'item' ? shape.placed : undefined;
      return {
        declared: resolution.targets.filter(isPlaced),
        shape,
        placed,
        missing: isMissing(resolution),
      };
    });
  }

  function(name: string): Found<Callable> {
    return remembered(this.callables, name, () => {
      const { targets, unsure } = this.resolve(name, 'value');
      const found = targets
        .filter(isPlaced)
        .flatMap(({ item, module }) =>
          item.kind === 'function'
            ? [{ item, module, ofTrait: false, bindings: bindingsOf(item.generics) }]
            : [],
        );
      const isPrelude = found.length === 0 && name === 'drop';
      return { found, sure: !unsure && !isPrelude && found.length === targets.length };
    });
  }

  /** A method or a constructor. */
  member(typeName: string, name: string, isMethod: boolean): Found<Callable> {
    return remembered(this.callables, `${typeName}${isMethod ? '.' : '::'}${name}`, () => {
      const { placed, declared } = this.type(typeName);
      const isInScope = (trait: string): boolean =>
        this.scope.uses.has('_') || !isMissing(this.index.resolver.name(this.scope, trait, 'type'));
      const search = (type: Placed): Found<Callable> =>
        this.index.impls.member(type, name, isInScope, isMethod ? undefined : 0);
      return placed
        ? search(placed)
        : { found: declared.flatMap(each => search(each).found), sure: false };
    });
  }

  /** The places that convert a custom type: macro calls from 0.29, an `impl` before. */
  converters(name: string): Placed<RustMacro | RustImpl>[] {
    const isFor = ({ name: macro, text }: RustMacro): boolean =>
      (macro === 'custom_type' || macro === 'custom_newtype') && firstArgument(text) === name;
    const isConverter = (item: RustImpl): boolean =>
      lastName(item.trait) === 'UniffiCustomTypeConverter' && lastName(item.target) === name;
    return this.index.crates
      .flatMap(crate => crate.modules)
      .flatMap(module => [
        ...module.calls.filter(isFor).map(item => ({ item, module })),
        ...module.impls.filter(({ item }) => isConverter(item)),
      ]);
  }

  /** The crate's own items of a name, wherever they are. */
  namesakes(name: string, namespace: Namespace): Placed[] {
    const fits = ({ item }: Placed): boolean =>
      namespace === 'value'
        ? item.kind === 'function'
        : !['function', 'value', 'module'].includes(item.kind);
    return this.index.crate.modules.flatMap(module => module.items.get(name) ?? []).filter(fits);
  }

  /** A shape with the UDL's names in it resolved. */
  resolved(shape: Shape): Shape {
    if (shape.kind === 'udl') return this.type(shape.name).shape;
    if (shape.kind === 'std')
      return { ...shape, arguments: shape.arguments.map(each => this.resolved(each)) };
    return 'inner' in shape ? { ...shape, inner: this.resolved(shape.inner) } : shape;
  }
}

/** The name that a macro call starts with, below any doc comments and attributes. */
function firstArgument(text: string): string | undefined {
  const bare = text.slice(1).replace(/\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|#\[[^\]]*\]?/g, '');
  return /^\s*(?:r#)?(\w+)\s*,/.exec(bare)?.[1];
}
