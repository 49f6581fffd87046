/** Works out the shape of a type as it is written, by resolving its names and expanding aliases. */
import type { Generic, RustAlias, RustType } from '../source/items';
import { wordSet } from '../words';
import { hasKind, type InModule, type Module } from './modules';
import { isExternal, isModule, type ExternalPath, type Resolution } from './resolution';
import type { Resolver } from './resolver';
import { standardShape, substitutionsFor, UNKNOWN, type Shape, type Substitutions } from './shapes';

const PRELUDE_TYPES = wordSet(`
  bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize
  Box Iterator Option Result String Vec`);

/** Other types of the standard library that are known not to be aliases. */
const OTHER_STANDARD_TYPES = wordSet(`
  Arc BTreeMap BTreeSet Cow Duration HashMap HashSet Instant Mutex Path PathBuf Rc RwLock
  SystemTime VecDeque`);

/** Aliases can double a type's size at each step. */
const MAX_PARTS = 200;

/** What gives the names in a type their meaning. */
export interface TypeScope {
  readonly module: Module;
  readonly substitutions: Substitutions;
}

type PathType = RustType & { readonly kind: 'path' };

function shapeOfPreludeType(name: string, typeArguments: readonly Shape[]): Shape {
  // With another count of arguments it is an alias that was not seen.
  const isResultAlias = name === 'Result' && typeArguments.length !== 2;
  if (isResultAlias) return standardShape(name, typeArguments[0] ?? UNKNOWN, UNKNOWN);
  return standardShape(name, ...typeArguments);
}

function shapeOfExternalType(path: ExternalPath, typeArguments: readonly Shape[]): Shape {
  const name = path.segments.at(-1) ?? '';
  if (name === 'Result') {
    // By convention, `io::Result<T>`, `anyhow::Result<T>` and their like fill in the error.
    const [value, error = UNKNOWN] = typeArguments;
    return value ? standardShape(name, value, error) : { kind: 'external', ...path };
  }
  const isKnown = !path.extern && (PRELUDE_TYPES.has(name) || OTHER_STANDARD_TYPES.has(name));
  if (isKnown) return standardShape(name, ...typeArguments);
  return { kind: 'external', ...path, arguments: typeArguments };
}

/** The work on one type, which has a limit. */
class Expansion {
  isPastLimit = false;
  private partCount = 0;

  constructor(private readonly resolver: Resolver) {}

  ofType(type: RustType, scope: TypeScope): Shape {
    this.partCount++;
    if (this.partCount > MAX_PARTS) {
      this.isPastLimit = true;
      return UNKNOWN;
    }
    switch (type.kind) {
      case 'path':
        return this.ofPath(type, scope);
      case 'reference':
        return {
          kind: 'reference',
          isMutable: type.isMutable,
          inner: this.ofType(type.inner, scope),
        };
      case 'tuple':
        return { kind: 'tuple', items: type.items.map(item => this.ofType(item, scope)) };
      case 'dyn': {
        const written = { item: type, module: scope.module };
        const inner = this.ofType(type.inner, scope);
        return { kind: 'dyn', inner, markers: type.markers, written };
      }
      case 'raw-pointer':
        return { kind: 'raw-pointer' };
      case 'closure-trait':
        return standardShape('Fn');
      case 'other':
        return UNKNOWN;
      default:
        return { kind: type.kind, inner: this.ofType(type.inner, scope) };
    }
  }

  ofResolution({ referents, isCertain }: Resolution, typeArguments: readonly Shape[]): Shape {
    const [referent] = referents;
    if (!referent || referents.length > 1 || !isCertain || isModule(referent)) return UNKNOWN;
    if (isExternal(referent)) return shapeOfExternalType(referent, typeArguments);
    if (hasKind(referent, 'alias')) return this.ofAlias(referent, typeArguments);
    return { kind: 'item', item: referent.item, module: referent.module, arguments: typeArguments };
  }

  private ofPath(type: PathType, scope: TypeScope): Shape {
    const [firstName = ''] = type.segments;
    const isSingleName = type.segments.length === 1;
    const substituted = scope.substitutions.get(firstName);
    if (substituted) return isSingleName ? substituted : UNKNOWN;

    const typeArguments = type.arguments.map(argument => this.ofType(argument, scope));
    const resolution = this.resolver.resolvePath(scope.module, type.segments, 'type');
    if (resolution.isPastLimit) this.isPastLimit = true;
    const isFromPrelude =
      isSingleName && resolution.referents.length === 0 && PRELUDE_TYPES.has(firstName);
    return isFromPrelude
      ? shapeOfPreludeType(firstName, typeArguments)
      : this.ofResolution(resolution, typeArguments);
  }

  private ofAlias({ item, module }: InModule<RustAlias>, typeArguments: readonly Shape[]): Shape {
    if (item.isOpaque) return UNKNOWN;
    const substitutions = new Map<string, Shape>();
    const scope = { module, substitutions };
    const defaultOf = (generic: Generic): Shape =>
      generic.default ? this.ofType(generic.default, scope) : UNKNOWN;
    for (const [position, generic] of item.generics.entries()) {
      substitutions.set(generic.name, typeArguments[position] ?? defaultOf(generic));
    }
    return this.ofType(item.type, scope);
  }
}

export class ShapeReader {
  private readonly typesPastLimit = new Set<RustType>();
  /** The last answer for each type, since each keystroke in an interface asks for it again. */
  private readonly answers = new Map<RustType, TypeScope & { readonly shape: Shape }>();

  constructor(private readonly resolver: Resolver) {}

  of(type: RustType, { module, substitutions }: TypeScope): Shape {
    const known = this.answers.get(type);
    if (known?.substitutions === substitutions && known.module === module) return known.shape;
    const expansion = new Expansion(this.resolver);
    const shape = expansion.ofType(type, { module, substitutions });
    if (expansion.isPastLimit) this.typesPastLimit.add(type);
    this.answers.set(type, { module, substitutions, shape });
    return shape;
  }

  /** For a type that is written in `owner`, whose type parameters may be anything. */
  within(owner: InModule<{ readonly generics: readonly Generic[] }>, type: RustType): Shape {
    const substitutions = substitutionsFor(owner.item.generics);
    return this.of(type, { module: owner.module, substitutions });
  }

  ofResolution(resolution: Resolution): Shape {
    return new Expansion(this.resolver).ofResolution(resolution, []);
  }

  get hasTypesPastLimit(): boolean {
    return this.typesPastLimit.size > 0;
  }

  /** Whether `of` gave up on part of a type, for its size or its chain of imports. */
  wasPastLimit(type: RustType): boolean {
    return this.typesPastLimit.has(type);
  }
}
