/** Writes names, types and signatures as Rust. */
import { isUnit, std, type Shape } from '../rust/index/shapes';
import type { Parameter, Signature } from './contract';

const KEYWORDS: ReadonlySet<string> = new Set(
  `abstract as async await become box break const continue do dyn else enum extern false final fn for gen if impl in let loop macro match mod
  move mut override priv pub ref return static struct trait true try type typeof unsafe unsized use virtual where while yield`.split(
    /\s+/,
  ),
);

/** Whether Rust can have this name at all, raw or not. */
export const isRustName = (name: string): boolean =>
  /^[A-Za-z_]\w*$/.test(name) && !['self', 'Self', 'super', 'crate', '_'].includes(name);

export const identifier = (name: string): string => (KEYWORDS.has(name) ? `r#${name}` : name);

/** How a place in the code can name the standard library's types and the UDL's. */
export interface Names {
  standard(name: string): string;
  udl(name: string): string;
}

export const SHORT_NAMES: Names = { standard: name => name, udl: identifier };

export function spellShape(shape: Shape, names: Names = SHORT_NAMES): string {
  const list = (shapes: readonly Shape[]): string =>
    shapes.map(each => spellShape(each, names)).join(', ');
  switch (shape.kind) {
    case 'std':
      return (
        names.standard(shape.name) +
        (shape.arguments.length > 0 ? `<${list(shape.arguments)}>` : '')
      );
    case 'udl':
      return shape.name === 'Self' ? shape.name : names.udl(shape.name);
    case 'reference':
      return `&${shape.mutable ? 'mut ' : ''}${spellShape(shape.inner, names)}`;
    case 'slice':
      return `[${spellShape(shape.inner, names)}]`;
    case 'dyn':
      return `dyn ${spellShape(shape.inner, names)}`;
    case 'tuple':
      return `(${list(shape.items)})`;
    default:
      return '_';
  }
}

export const resultOf = ({ value, error }: Signature): Shape =>
  error ? std('Result', value, error) : value;

export const spellParameter = ({ argument, usual }: Parameter, names: Names): string =>
  `${identifier(argument.name?.text ?? '_')}: ${spellShape(usual, names)}`;

export const spellReceiver = ({ receiver }: Signature, names: Names): string =>
  receiver === 'arc' ? `self: ${names.standard('Arc')}<Self>` : '&self';

/** rustfmt's width, less an `impl`'s indentation and a `pub`. */
const WIDTH = 90;

/** From `async` or `fn` to the end of the result. A long one gets a line for each parameter. */
export function spellSignature(signature: Signature, names: Names = SHORT_NAMES): string {
  const parameters = signature.parameters.map(parameter => spellParameter(parameter, names));
  if (signature.receiver) parameters.unshift(spellReceiver(signature, names));
  const result = resultOf(signature);
  const start = `${signature.isAsync ? 'async ' : ''}fn ${identifier(signature.name)}(`;
  const end = isUnit(result) ? ')' : `) -> ${spellShape(result, names)}`;
  const line = start + parameters.join(', ') + end;
  return line.length <= WIDTH || parameters.length === 0
    ? line
    : `${start}\n${parameters.map(each => `    ${each},\n`).join('')}${end}`;
}
