/** What the checks of one callable work on. */
import type { ResolvedFunction } from '../../rust/index/methods';
import { UNIT, type Shape } from '../../rust/index/shapes';
import type { Member } from '../../udl/syntax/tree';
import type { RequiredSignature } from '../contract';
import type { RustContext } from './context';

/** A UDL callable, what it requires, and the one Rust function that the scaffolding will call. */
export interface Pairing {
  readonly member: Member;
  readonly required: RequiredSignature;
  readonly actual: ResolvedFunction;
}

/** What the Rust function returns. */
export function actualResultOf({ actual }: Pairing, { rust }: RustContext): Shape {
  const { result } = actual.item;
  return result ? rust.index.shapes.of(result, actual) : UNIT;
}
