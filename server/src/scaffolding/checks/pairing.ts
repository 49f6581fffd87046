import type { Callable } from '../../rust/index/impls';
import { UNIT, type Shape } from '../../rust/index/shapes';
import type { RustType } from '../../rust/source/items';
import type { Member } from '../../udl/syntax/tree';
import type { Signature } from '../contract';
import type { RustContext } from './context';

/** A UDL callable, what it requires, and the one Rust function that the scaffolding will call. */
export interface Pairing {
  readonly member: Member;
  readonly signature: Signature;
  readonly callable: Callable;
}

/** A type in the function's signature. None is the result `()`. */
export const shapeIn = (
  { module, bindings }: Callable,
  type: RustType | undefined,
  { rust }: RustContext,
): Shape => (type ? rust.index.shapes.of(type, module, bindings) : UNIT);
