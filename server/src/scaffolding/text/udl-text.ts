/** Writes Rust's types and members as UDL. Each method gives undefined for what UDL cannot say. */
import type { ResolvedFunction } from '../../rust/index/methods';
import type { Module } from '../../rust/index/modules';
import {
  certainlyDiffer,
  firstArgumentOf,
  isStandard,
  isUnit,
  standardShape,
  substitutionsFor,
  UNIT,
  UNKNOWN,
  type Shape,
  type StandardShape,
} from '../../rust/index/shapes';
import type { RustField, RustParameter, RustVariant } from '../../rust/source/items';
import { unquotedVariant } from '../../udl/model/enum-edits';
import type { Model } from '../../udl/model/model';
import { formatType, type Type } from '../../udl/model/types';
import { BUILTIN_TYPES } from '../../uniffi/builtin-types';
import { shapeOfDefinition } from '../contract';
import { hasName, type NamedDefinition } from '../definitions';
import type { RustSide } from '../rust-side';
import { docComment } from './layout';

/** The other built-in types have the same name in Rust. */
const BUILTIN_NAMES: ReadonlyMap<string, string> = new Map([
  ['String', 'string'],
  ['bool', 'boolean'],
  ['SystemTime', 'timestamp'],
  ['Duration', 'duration'],
]);

/** UDL's name for a Rust type without parameters, if it is built in. */
export function builtinNameOfRust(rustName: string): string | undefined {
  const name = BUILTIN_NAMES.get(rustName) ?? rustName;
  return BUILTIN_TYPES.get(name)?.spelling.rust.endsWith(rustName) ? name : undefined;
}

/** UDL drops one leading `_`, and has no name that starts with two. */
export const isUdlName = (name: string): boolean => /^[A-Za-z]\w*$/.test(name);

/** Rust marks an unused parameter with `_`. */
export const withoutLeadingUnderscores = (name: string): string => name.replace(/^_+/, '');

export interface ArgumentType {
  readonly type: string;
  readonly isByRef: boolean;
}

export const formatArgumentType = ({ type, isByRef }: ArgumentType): string =>
  isByRef ? `[ByRef] ${type}` : type;

export interface ArgumentOptions {
  /** False in a foreign trait, whose arguments cannot be borrowed. */
  readonly allowByRef: boolean;
}

/** `T` for `Arc<T>`, `Arc<dyn T>` and `Box<dyn T>`. */
function pointeeOf(shape: Shape): Shape {
  if (shape.kind === 'dyn') return pointeeOf(shape.inner);
  return isStandard(shape, 'Arc', 'Box') ? pointeeOf(firstArgumentOf(shape)) : shape;
}

function declaredNameOf(shape: Shape): string | undefined {
  if (shape.kind === 'item') return shape.item.name;
  return shape.kind === 'external' ? shape.segments.at(-1) : undefined;
}

export class UdlText {
  constructor(
    private readonly side: RustSide,
    private readonly model: Model,
  ) {}

  /** The UDL definition whose Rust form this is. */
  definitionOf(shape: Shape): NamedDefinition | undefined {
    const pointee = pointeeOf(shape);
    const name = declaredNameOf(pointee);
    if (name === undefined) return undefined;
    const hasThisShape = (definition: NamedDefinition): boolean => {
      const own = this.side.findType(definition.name.text).shape;
      // An unread type never certainly differs from another, so its name must agree.
      const isComparable =
        own.kind === 'external'
          ? declaredNameOf(own) === name
          : own.kind === 'item' && pointee.kind === 'item';
      const expected = this.side.resolveNames(shapeOfDefinition(definition));
      return isComparable && expected.kind === shape.kind && !certainlyDiffer(expected, shape);
    };
    // The UDL may know it under another name, through an alias or an import.
    const candidates = [...this.model.typesNamed(name), ...this.model.types];
    return candidates.filter(hasName).find(hasThisShape);
  }

  type(shape: Shape): string | undefined {
    const type = this.udlTypeOf(shape);
    return type && formatType(type);
  }

  result(shape: Shape): string | undefined {
    return isUnit(shape) ? 'void' : this.type(shape);
  }

  argumentType(shape: Shape, { allowByRef }: ArgumentOptions): ArgumentType | undefined {
    if (shape.kind !== 'reference') {
      const type = this.type(shape);
      return type === undefined ? undefined : { type, isByRef: false };
    }
    if (shape.isMutable || !allowByRef) return undefined;
    const type = this.borrowedType(shape.inner);
    return type === undefined ? undefined : { type, isByRef: true };
  }

  /** Such as `[ByRef] string name`. */
  argument(
    parameter: RustParameter,
    owner: ResolvedFunction,
    options: ArgumentOptions,
  ): string | undefined {
    const type = this.argumentType(this.side.index.shapes.of(parameter.type, owner), options);
    const name = withoutLeadingUnderscores(parameter.name);
    return type && isUdlName(name) ? `${formatArgumentType(type)} ${name}` : undefined;
  }

  /** A foreign trait's method, with its docs and attributes. */
  foreignMethod(method: ResolvedFunction): string | undefined {
    const { item } = method;
    if (item.receiver?.kind !== 'shared') return undefined;
    const shape = item.result ? this.side.index.shapes.of(item.result, method) : UNIT;
    const [value = UNKNOWN, error] = isStandard(shape, 'Result') ? shape.arguments : [shape];
    const result = this.result(value);
    const thrown = error && this.type(error);
    const parameters = item.parameters.map(parameter =>
      this.argument(parameter, method, { allowByRef: false }),
    );
    if (result === undefined || parameters.includes(undefined)) return undefined;
    if (error && thrown === undefined) return undefined;

    const attributes: string[] = [];
    if (item.asyncKeyword) attributes.push('Async');
    if (thrown) attributes.push(`Throws=${thrown}`);
    const attributeLine = attributes.length > 0 ? `[${attributes.join(', ')}]\n` : '';
    const signature = `${result} ${item.name}(${parameters.join(', ')});`;
    return docComment(item.docs) + attributeLine + signature;
  }

  /** Such as `u32 count`. */
  field(field: RustField, module: Module): string | undefined {
    const scope = { module, substitutions: substitutionsFor([]) };
    const type = this.type(this.side.index.shapes.of(field.type, scope));
    return type !== undefined && isUdlName(field.name) ? `${type} ${field.name}` : undefined;
  }

  /** What stands in a variant's parentheses. */
  variantFields(variant: RustVariant, module: Module): string | undefined {
    const fields = variant.fields.map(field => this.field(field, module));
    return fields.includes(undefined) ? undefined : fields.join(', ');
  }

  /** A variant of an `enum`: its docs and its name in quotes. */
  quotedVariant({ name, docs }: RustVariant): string | undefined {
    return isUdlName(name) ? `${docComment(docs)}"${name}",` : undefined;
  }

  /** A variant of an `[Enum]` or `[Error]` interface, with its docs and fields. */
  variantWithFields(variant: RustVariant, module: Module): string | undefined {
    const fields = this.variantFields(variant, module);
    if (fields === undefined || !isUdlName(variant.name)) return undefined;
    return `${docComment(variant.docs)}${unquotedVariant(variant.name)}(${fields});`;
  }

  /** The type that a `[ByRef]` argument has, given what the Rust reference points to. */
  private borrowedType(pointee: Shape): string | undefined {
    if (isStandard(pointee, 'str')) return 'string';
    if (pointee.kind === 'slice') return this.type(standardShape('Vec', pointee.inner));
    if (pointee.kind === 'dyn') return this.type(pointee);
    return this.type(pointee) ?? this.type(standardShape('Arc', pointee));
  }

  private udlTypeOf(shape: Shape): Type | undefined {
    const isPointer = isStandard(shape, 'Arc', 'Box');
    if (shape.kind === 'std' && !isPointer) return this.udlTypeOfStandard(shape);
    const definition = this.definitionOf(shape);
    return definition && { kind: 'named', name: definition.name.text, definition };
  }

  private udlTypeOfStandard(shape: StandardShape): Type | undefined {
    const [first, second] = shape.arguments.map(argument => this.udlTypeOf(argument));
    switch (shape.name) {
      case 'Option':
        return first && first.kind !== 'optional' ? { kind: 'optional', inner: first } : undefined;
      case 'Vec':
        if (isStandard(firstArgumentOf(shape), 'u8')) return { kind: 'builtin', name: 'bytes' };
        return first && { kind: 'sequence', inner: first };
      case 'HashMap': {
        const hasOwnHasher = shape.arguments.length > 2;
        if (!first || !second || hasOwnHasher) return undefined;
        return { kind: 'map', key: first, value: second };
      }
      default: {
        const name = builtinNameOfRust(shape.name);
        return name === undefined ? undefined : { kind: 'builtin', name };
      }
    }
  }
}
