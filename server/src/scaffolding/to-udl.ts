/** Writes Rust's types, fields and variants as UDL, where UDL can say them. */
import type { Module } from '../rust/index/modules';
import { bindingsOf, differ, isStd, isUnit, type Shape } from '../rust/index/shapes';
import type { Fields, RustField, RustVariant } from '../rust/source/items';
import { unquotedVariant } from '../udl/model/enum-edits';
import type { Model } from '../udl/model/model';
import { formatType, type Type } from '../udl/model/types';
import type { Definition } from '../udl/syntax/tree';
import { BUILTIN_TYPES } from '../uniffi/builtin-types';
import { shapeOfDefinition } from './contract';
import type { RustSide } from './rust-side';
import { docLines } from './stubs/item-text';

const BUILTIN_NAMES: ReadonlyMap<string, string> = new Map([
  ['String', 'string'],
  ['bool', 'boolean'],
  ['SystemTime', 'timestamp'],
  ['Duration', 'duration'],
]);

/** UDL drops one leading `_`, and has no name that starts with two. */
export const isUdlName = (name: string): boolean => /^[A-Za-z]\w*$/.test(name);

export class UdlText {
  constructor(
    private readonly side: RustSide,
    private readonly model: Model,
  ) {}

  /** The UDL definition whose Rust form this is. */
  definitionOf(shape: Shape): Definition | undefined {
    let core = shape;
    while (isStd(core, 'Arc', 'Box') || core.kind === 'dyn')
      core = 'inner' in core ? core.inner : (core.arguments[0] ?? { kind: 'unknown' });
    const name =
      core.kind === 'item'
        ? core.placed.item.name
        : core.kind === 'foreign'
          ? core.segments.at(-1)!
          : undefined;
    if (name === undefined) return undefined;
    const isIt = (definition: Definition): boolean => {
      const own = this.side.type(definition.name!.text).shape;
      const isSame =
        own.kind === 'foreign'
          ? own.segments.at(-1) === name
          : own.kind === 'item' && core.kind === 'item';
      const expected = this.side.resolved(shapeOfDefinition(definition));
      return isSame && expected.kind === shape.kind && !differ(expected, shape);
    };
    return [...this.model.typesNamed(name), ...this.model.types].find(isIt);
  }

  private typeOf(shape: Shape): Type | undefined {
    if (shape.kind !== 'std' || isStd(shape, 'Arc', 'Box')) {
      const definition = this.definitionOf(shape);
      return definition && { kind: 'named', name: definition.name!.text, definition };
    }
    const [first, second] = shape.arguments.map(each => this.typeOf(each));
    switch (shape.name) {
      case 'Option':
        return first && first.kind !== 'optional' ? { kind: 'optional', inner: first } : undefined;
      case 'Vec':
        return (
          first &&
          (isStd(shape.arguments[0]!, 'u8')
            ? { kind: 'builtin', name: 'bytes' }
            : { kind: 'sequence', inner: first })
        );
      case 'HashMap':
        return first && second && shape.arguments.length === 2
          ? { kind: 'map', key: first, value: second }
          : undefined;
      default: {
        const name = BUILTIN_NAMES.get(shape.name) ?? shape.name;
        return BUILTIN_TYPES.has(name) ? { kind: 'builtin', name } : undefined;
      }
    }
  }

  type(shape: Shape): string | undefined {
    const type = this.typeOf(shape);
    return type && formatType(type);
  }

  result(shape: Shape): string | undefined {
    return isUnit(shape) ? 'void' : this.type(shape);
  }

  /** A parameter's type, with the attribute that a borrowed one needs. */
  parameter(shape: Shape): { type: string; attribute?: 'ByRef' } | undefined {
    if (shape.kind !== 'reference') {
      const type = this.type(shape);
      return type === undefined ? undefined : { type };
    }
    const { inner, mutable } = shape;
    const wrapped = (name: string, ...given: Shape[]): string | undefined =>
      this.type({ kind: 'std', name, arguments: given });
    let type = this.type(inner) ?? (inner.kind === 'dyn' ? undefined : wrapped('Arc', inner));
    if (isStd(inner, 'str')) type = 'string';
    else if (inner.kind === 'slice') type = wrapped('Vec', inner.inner);
    return mutable || type === undefined ? undefined : { type, attribute: 'ByRef' };
  }

  /** Such as `u32 count`. */
  field(field: RustField, module: Module): string | undefined {
    const type = this.type(this.side.index.shapes.of(field.type, module, bindingsOf([])));
    return type !== undefined && isUdlName(field.name) ? `${type} ${field.name}` : undefined;
  }

  /** What stands in a variant's parentheses. */
  fields({ fields }: Fields, module: Module): string | undefined {
    const texts = fields.map(field => this.field(field, module));
    return texts.includes(undefined) ? undefined : texts.join(', ');
  }

  /** With its docs. In an `enum` it is only its name. */
  variant(variant: RustVariant, module: Module, isFlat: boolean): string | undefined {
    const fields = isFlat ? '' : this.fields(variant, module);
    if (fields === undefined || !isUdlName(variant.name)) return undefined;
    return (
      docLines(variant.docs) +
      (isFlat ? `"${variant.name}",` : `${unquotedVariant(variant.name)}(${fields});`)
    );
  }
}
