/** Drifts to plant in a crate that builds. Each would stop it from building, whatever the code around it is. */
import { counterpartOf } from '../../../src/scaffolding/counterparts';
import { categoryOf, hasVariants } from '../../../src/udl/model/categories';
import { locateEdits } from '../../../src/udl/model/edits';
import { appendMember } from '../../../src/udl/model/layout';
import { returnsNothing } from '../../../src/udl/model/types';
import { addAttribute, remove, removeAttribute, replace } from '../../../src/udl/syntax/edits';
import {
  attributeOf,
  hasAttribute,
  isCallable,
  isDefinition,
} from '../../../src/udl/syntax/queries';
import { after, textOf } from '../../../src/udl/syntax/spans';

const renamed = ({ name }) => [
  replace(name, name.quoted ? `"${name.text}Planted"` : `${name.text}_planted`),
];
const retyped = ({ type }) => [
  replace(type, textOf(type) === 'timestamp' ? 'duration' : 'timestamp'),
];
const isFunction = item => isCallable(item) && item.parent.kind !== 'callback';

/** By name: the code that should report it, and its edits at an item, if it can be planted there. */
const IN_UDL = {
  'UDL renames a function or method': [
    'rust-missing-function',
    item => isCallable(item) && item.name && renamed(item),
  ],
  'UDL renames a field or variant': [
    'rust-missing-member',
    item => (item.kind === 'field' || item.kind === 'variant') && renamed(item),
  ],
  'UDL gains a type': [
    'rust-missing-type',
    item => isDefinition(item) && [replace(after(item), '\ndictionary PlantedRecord {};')],
  ],
  'UDL gains a method': [
    'rust-missing-function',
    (item, model) =>
      item.kind === 'interface' &&
      !hasVariants(item) && [appendMember(model, item, 'void planted();')],
  ],
  'UDL loses a field': [
    'rust-extra-member',
    item => item.kind === 'field' && item.docs.length === 0 && [remove(item)],
  ],
  'UDL gains an argument': [
    'rust-argument-count',
    item =>
      isCallable(item) && [
        replace(
          after({ ...item.parentheses, end: item.parentheses.start + 1 }),
          `u8 planted${item.arguments.length ? ', ' : ''}`,
        ),
      ],
  ],
  "UDL changes an argument's type": [
    'rust-type-mismatch',
    item => item.kind === 'argument' && item.parent.kind !== 'variant' && retyped(item),
  ],
  "UDL changes a field's type": [
    'rust-type-mismatch',
    item => item.kind === 'field' && retyped(item),
  ],
  'UDL changes a result': [
    'rust-type-mismatch',
    item => isCallable(item) && item.type && !returnsNothing(item) && retyped(item),
  ],
  'UDL loses [Throws]': [
    'rust-throws-mismatch',
    item => hasAttribute(item, 'Throws') && [removeAttribute(item, attributeOf(item, 'Throws'))],
  ],
  'UDL gains [Throws]': [
    'rust-throws-mismatch',
    (item, model) => {
      const error =
        isCallable(item) &&
        !hasAttribute(item, 'Throws') &&
        model.types.find(each => categoryOf(each) === 'error');
      return error && [addAttribute(item, `Throws=${error.name.text}`)];
    },
  ],
  'UDL gains or loses [Async]': [
    'rust-async-mismatch',
    item =>
      isFunction(item) && [
        hasAttribute(item, 'Async')
          ? removeAttribute(item, attributeOf(item, 'Async'))
          : addAttribute(item, 'Async'),
      ],
  ],
};

const at = ({ path }, start, end, text) => [{ path, start, end, text }];

/** These are planted where the item's Rust was found, so they say nothing of items that were not. */
const IN_RUST = {
  'Rust takes &mut self': [
    'rust-wrong-receiver',
    ({ receiver }) =>
      receiver?.kind === 'shared' && at(receiver, receiver.start, receiver.end, '&mut self'),
  ],
  'Rust gains a field': [
    'rust-extra-member',
    (rust, item) =>
      item.kind === 'dictionary' &&
      rust.style === 'named' &&
      at(rust, rust.block.start + 1, rust.block.start + 1, 'pub planted: u8,'),
  ],
  'Rust gains a variant': [
    'rust-extra-member',
    (rust, item) =>
      rust.kind === 'enum' &&
      hasVariants(item) &&
      !hasAttribute(item, 'NonExhaustive') &&
      at(rust, rust.block.start + 1, rust.block.start + 1, 'Planted,'),
  ],
  'Rust renames a method': [
    'rust-missing-function',
    (rust, item) => item.kind === 'method' && at(rust, rust.head.end, rust.head.end, '_planted'),
  ],
};

export const DRIFT_NAMES = [...Object.keys(IN_UDL), ...Object.keys(IN_RUST)];

/** Every place in an interface where a drift can be planted. */
export function plantings(name, items, model, side) {
  const [code, plant] = IN_UDL[name] ?? IN_RUST[name];
  return items.flatMap(item => {
    const rust = name in IN_RUST ? counterpartOf(side, item)[0] : undefined;
    const edits = name in IN_UDL ? plant(item, model) : rust && plant(rust, item);
    return edits
      ? [
          {
            code,
            edits: locateEdits(model, edits),
            where: `${item.parent?.name?.text ?? ''}.${item.name?.text ?? ''}`,
          },
        ]
      : [];
  });
}
