/** The scaffolding moves the fields out of a value, which Rust forbids for a type with `Drop`. */
import type { Location } from '../../base/ranges';
import type { Rule } from '../../diagnostics/rule';
import type { RustIndex } from '../../rust/index/rust-index';
import { isStandard, type Shape } from '../../rust/index/shapes';
import { lastNameOf } from '../../rust/source/items';
import { lastSegment, splitList } from '../../rust/source/token-text';
import { exampleCrate, ITEM_RUST, ITEM_UDL } from '../checks/examples';
import { noteAt, type Fault } from './fault';
import { fieldStepsOf, isDataType, type DataType } from './obstacles';
import { isAlwaysCompiled, mayImplement, standardTraitOfImpl } from './traits';

const DROP_RUST = 'impl Drop for Item {\n    fn drop(&mut self) {}\n}';

export const dropOnValueType: Rule = {
  code: 'rust-drop-on-value-type',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The Rust type of a dictionary, a record or an enum with fields implements `Drop`.',
  explanation:
    'The scaffolding moves each field out of the value, which Rust allows under `Drop` only for ' +
    'fields that are `Copy`. Move the `Drop` to a `[Custom]` type for the field that needs it, or ' +
    "make the type an `interface`. zeroize's `ZeroizeOnDrop` derives a `Drop`.",
  exampleVersion: '0.33',
  wrong: exampleCrate(ITEM_UDL, `${ITEM_RUST}\n\n${DROP_RUST}`),
  right: exampleCrate(ITEM_UDL, ITEM_RUST),
};

/** Where a type gets a `Drop` in every build. */
function findDrop(index: RustIndex, type: DataType): Location | undefined {
  const derive = type.item.attributes.find(
    ({ name, value, isConditional }) =>
      name === 'derive' &&
      !isConditional &&
      splitList(value).some(path => lastSegment(path) === 'ZeroizeOnDrop'),
  );
  if (derive) return derive;
  const impl = index.impls.of(type).find(candidate => {
    if (lastNameOf(candidate.item.trait) !== 'Drop' || !isAlwaysCompiled(candidate)) return false;
    const self = index.shapes.within(candidate, candidate.item.selfType);
    const isForType = self.kind === 'item' && self.item === type.item;
    return isForType && standardTraitOfImpl(index, candidate) === 'Drop';
  });
  return impl?.item.trait;
}

function isCertainlyNotCopy(index: RustIndex, shape: Shape): boolean {
  if (isStandard(shape, 'String', 'Vec', 'HashMap', 'Arc', 'Box')) return true;
  if (shape.kind === 'std') return shape.arguments.some(part => isCertainlyNotCopy(index, part));
  return shape.kind === 'item' && isDataType(shape) && !mayImplement(index, shape, 'Copy');
}

/** `noun` is what the type is exported as, such as "dictionary". */
export function dropFaults(index: RustIndex, type: DataType, noun: string): Fault[] {
  const drop = findDrop(index, type);
  if (!drop) return [];
  const moved = fieldStepsOf(type).find(({ field }) =>
    isCertainlyNotCopy(index, index.shapes.within(type, field.type)),
  );
  if (!moved) return [];
  const message =
    `\`${type.item.name}\` implements \`Drop\`, so the scaffolding cannot move the field ` +
    `\`${moved.label}\` out of this ${noun}. Move the \`Drop\` to the field's type, or export ` +
    'this type as an object.';
  const related = [noteAt(drop, '`Drop` is implemented here.')];
  return [{ rule: dropOnValueType, message, related }];
}
