/** Writes types and signatures as Rust. */
import { identifier } from '../../rust/identifiers';
import { isUnit, type Shape } from '../../rust/index/shapes';
import type { Item } from '../../udl/syntax/tree';
import { resultOf, type RequiredParameter, type RequiredSignature } from '../contract';
import { INDENT } from './layout';

/** How some code can name the standard library's types and the UDL's. */
export interface TypeNames {
  ofStandardType(name: string): string;
  ofUdlType(name: string): string;
}

/** As if everything were imported, for messages and hovers. */
export const SHORT_NAMES: TypeNames = { ofStandardType: name => name, ofUdlType: identifier };

/** rustfmt's width, less an `impl`'s indentation and a `pub`. */
const MAX_SIGNATURE_WIDTH = 90;

/** `_` for an item whose name is still to be typed. */
export const spellName = (item: Item): string => identifier(item.name?.text ?? '_');

export function spellShape(shape: Shape, names = SHORT_NAMES): string {
  const spellList = (shapes: readonly Shape[]): string =>
    shapes.map(part => spellShape(part, names)).join(', ');
  switch (shape.kind) {
    case 'std': {
      const name = names.ofStandardType(shape.name);
      return shape.arguments.length > 0 ? `${name}<${spellList(shape.arguments)}>` : name;
    }
    case 'named':
      return shape.name === 'Self' ? shape.name : names.ofUdlType(shape.name);
    case 'reference':
      return (shape.isMutable ? '&mut ' : '&') + spellShape(shape.inner, names);
    case 'slice':
      return `[${spellShape(shape.inner, names)}]`;
    case 'dyn':
      return `dyn ${spellShape(shape.inner, names)}`;
    case 'tuple':
      return `(${spellList(shape.items)})`;
    default:
      return '_';
  }
}

export const spellParameter = (parameter: RequiredParameter, names: TypeNames): string =>
  `${spellName(parameter.argument)}: ${spellShape(parameter.idiomatic, names)}`;

export const spellReceiver = ({ receiver }: RequiredSignature, names: TypeNames): string =>
  receiver === 'arc' ? `self: ${names.ofStandardType('Arc')}<Self>` : '&self';

/** What follows the parameters: ` -> T`, or nothing. */
export function spellReturn(signature: RequiredSignature, names: TypeNames): string {
  const result = resultOf(signature);
  return isUnit(result) ? '' : ` -> ${spellShape(result, names)}`;
}

/** From `async` or `fn` to the end of the result. A long one gets a line for each parameter. */
export function spellSignature(signature: RequiredSignature, names: TypeNames): string {
  const parameters = signature.parameters.map(parameter => spellParameter(parameter, names));
  if (signature.receiver) parameters.unshift(spellReceiver(signature, names));
  const keywords = signature.isAsync ? 'async fn' : 'fn';
  const start = `${keywords} ${identifier(signature.name)}(`;
  const end = `)${spellReturn(signature, names)}`;
  const oneLine = start + parameters.join(', ') + end;
  if (oneLine.length <= MAX_SIGNATURE_WIDTH || parameters.length === 0) return oneLine;
  return [start, ...parameters.map(parameter => `${INDENT}${parameter},`), end].join('\n');
}
