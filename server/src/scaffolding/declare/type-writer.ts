/** Writes the types in one member as UDL, and has the named ones among them declared. */
import type { TypeScope } from '../../rust/index/shape-reader';
import {
  firstArgumentOf,
  isStandard,
  isUnit,
  standardShape,
  type Shape,
  type StandardShape,
} from '../../rust/index/shapes';
import type { RustType } from '../../rust/source/items';
import { WEBIDL_TYPES } from '../../udl/foreign-words';
import { quoted } from '../checks/context';
import { builtinNameOfRust } from '../text/udl-text';
import type { DeclareContext, KnownType, Passing, Use } from './context';
import { Inexpressible } from './drafts';
import { mayMean } from './known-types';
import { isSameType } from './scope';

/** Gives the UDL's type for a Rust type in a use, after drafting it if it is new. */
export type TypeSource = (shape: Shape, use: Use) => KnownType;

/** The parts of a written type, itself first. */
function partsOf(type: RustType): RustType[] {
  if (type.kind === 'path') return [type, ...type.arguments.flatMap(partsOf)];
  return 'inner' in type ? [type, ...partsOf(type.inner)] : [type];
}

const isGenericItem = (shape: Shape): boolean =>
  shape.kind === 'item' && 'generics' in shape.item && shape.item.generics.length > 0;

/** Whether a shape says less than the name that it was written with. */
function isBetterKnownByName(name: string, shape: Shape, context: DeclareContext): boolean {
  const { model, scope } = context;
  // An alias may stand for a pointer to the type of its own name, as in `type A = Arc<inner::A>`.
  if (isStandard(shape, 'Arc', 'Box')) return false;
  if (model.type(name)) return mayMean(name, shape, context);
  if (shape.kind === 'unknown') return scope.resolve(name, 'type').referents.length > 0;
  if (!isSameType(scope.shapeOf(name), shape)) return false;
  return isGenericItem(shape) || scope.side.findConverters(name).length > 0;
}

/** Where a path cannot be followed, its last name stands for it if the UDL has that type. */
function withKnownNames(type: RustType, where: TypeScope, context: DeclareContext): RustType {
  if (type.kind !== 'path') {
    return 'inner' in type ? { ...type, inner: withKnownNames(type.inner, where, context) } : type;
  }
  const [first = '', ...rest] = type.segments;
  const name = rest.at(-1);
  const isDeclared = name !== undefined && context.model.type(name) !== undefined;
  const mayBeMeant = isDeclared && !where.substitutions.has(first);
  if (mayBeMeant && context.scope.index.shapes.of(type, where).kind === 'unknown') {
    return { ...type, segments: [name] };
  }
  if (type.arguments.length === 0) return type;
  return { ...type, arguments: type.arguments.map(part => withKnownNames(part, where, context)) };
}

/** As `ShapeReader.of`, but leaves those names as they are. */
export function shapeOfWritten(
  written: RustType,
  where: TypeScope,
  context: DeclareContext,
): Shape {
  const { shapes } = context.scope.index;
  const type = withKnownNames(written, where, context);
  const substitutions = new Map(where.substitutions);
  for (const part of partsOf(type)) {
    if (part.kind !== 'path' || part.arguments.length > 0 || part.segments.length > 1) continue;
    const [name = ''] = part.segments;
    if (substitutions.has(name) || builtinNameOfRust(name) !== undefined) continue;
    if (isBetterKnownByName(name, shapes.of(part, where), context)) {
      substitutions.set(name, { kind: 'named', name });
    }
  }
  return shapes.of(type, { module: where.module, substitutions });
}

/** Without the `_`, UniFFI's parser takes a name such as `Error` as a type of its own. */
export const escapedTypeName = (name: string): string =>
  WEBIDL_TYPES.has(name) ? `_${name}` : name;

function pointeeOf(pointer: StandardShape): { shape: Shape; passing: Passing } | undefined {
  const pointee = firstArgumentOf(pointer);
  const isArc = pointer.name === 'Arc';
  if (pointee.kind === 'dyn')
    return { shape: pointee.inner, passing: isArc ? 'arc-dyn' : 'box-dyn' };
  return isArc ? { shape: pointee, passing: 'arc' } : undefined;
}

const isNamed = ({ kind }: Shape): boolean =>
  kind === 'item' || kind === 'external' || kind === 'named';

export const isBytes = (shape: Shape): boolean =>
  isStandard(shape, 'Vec') && isStandard(firstArgumentOf(shape), 'u8');

/** What the scaffolding must own in order to lend this: a `String` for a `str`. */
export function ownerOf(pointee: Shape): Shape {
  if (isStandard(pointee, 'str')) return standardShape('String');
  return pointee.kind === 'slice' ? standardShape('Vec', pointee.inner) : pointee;
}

export class TypeWriter {
  /** The names of the UDL's types among all that was written. */
  readonly names: string[] = [];

  constructor(
    private readonly context: DeclareContext,
    private readonly source: TypeSource,
    /** The Rust, for messages. */
    private readonly written: string,
  ) {}

  write(shape: Shape, use: Use): string {
    if (shape.kind === 'std') return this.writeStandard(shape, use);
    if (!isNamed(shape)) throw this.noSuchType();
    return escapedTypeName(this.find(shape, { ...use, passing: use.passing ?? 'value' }).name);
  }

  writeResult(shape: Shape, use: Use): string {
    return isUnit(shape) ? 'void' : this.write(shape, use);
  }

  /** For the value after `Throws=`. */
  writeThrown(shape: Shape, use: Use): string {
    const pointee = isStandard(shape, 'Arc') ? pointeeOf(shape) : undefined;
    const thrown = pointee ?? { shape, passing: 'value' };
    if (!isNamed(thrown.shape)) {
      throw new Inexpressible(
        `the error in ${quoted(this.written)} is not a type that UDL can throw`,
      );
    }
    return this.find(thrown.shape, { ...use, passing: thrown.passing, isThrown: true }).name;
  }

  private find(shape: Shape, use: Use): KnownType {
    const type = this.source(shape, use);
    this.names.push(type.name);
    return type;
  }

  private noSuchType(): Inexpressible {
    return new Inexpressible(`UDL has no type for ${quoted(this.written)}`);
  }

  private writeStandard(shape: StandardShape, use: Use): string {
    const inside = { ...use, passing: undefined };
    switch (shape.name) {
      case 'Arc':
      case 'Box': {
        const pointee = pointeeOf(shape);
        if (!pointee || !isNamed(pointee.shape)) throw this.noSuchType();
        return this.write(pointee.shape, { ...use, passing: pointee.passing });
      }
      case 'Option': {
        const inner = this.write(firstArgumentOf(shape), inside);
        if (inner.endsWith('?')) throw this.noSuchType();
        return `${inner}?`;
      }
      case 'Vec':
        if (isBytes(shape) && !this.context.habits.hasByteSequences) return 'bytes';
        return `sequence<${this.write(firstArgumentOf(shape), inside)}>`;
      case 'HashMap': {
        // A third argument is a hasher of its own.
        if (shape.arguments.length !== 2) throw this.noSuchType();
        return `record<${shape.arguments.map(part => this.write(part, inside)).join(', ')}>`;
      }
      default:
        return builtinNameOfRust(shape.name) ?? this.writeConverted(shape, use);
    }
  }

  /** Another type of the standard library, such as `PathBuf`, can be a custom type. */
  private writeConverted(shape: StandardShape, use: Use): string {
    const { model, scope } = this.context;
    const { name } = shape;
    const isCustom = model.type(name) !== undefined || scope.side.findConverters(name).length > 0;
    if (isCustom && shape.arguments.length === 0) return this.write({ kind: 'named', name }, use);

    throw new Inexpressible(`UDL has no \`${name}\``);
  }
}
