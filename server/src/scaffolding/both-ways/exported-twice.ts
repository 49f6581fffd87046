/** The rule for what both halves of a crate export. Its checks are by the kind of item. */
import type { Rule } from '../../diagnostics/rule';
import { exampleCrate } from '../checks/examples';
import {
  CHEAPEST_RUST,
  cheapestUdl,
  DERIVED_ITEM,
  ITEM_DICTIONARY,
} from '../linked-types/examples';

const RUST = `${DERIVED_ITEM}\n\n${CHEAPEST_RUST}`;

export const exportedTwice: Rule = {
  code: 'rust-exported-twice',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'Both the UDL and a proc-macro export a type, a function, a method or a standard trait.',
  explanation:
    'Each writes the same `impl` or the same symbol, so the crate does not build. Keep one. To ' +
    "use a proc-macro's type in the UDL, name it with a `typedef`. It is a warning where two " +
    'different types only share a name: the crate builds, and generating its bindings fails.',
  exampleVersion: '0.33',
  wrong: exampleCrate(cheapestUdl(ITEM_DICTIONARY), RUST),
  right: exampleCrate(cheapestUdl('typedef record Item;'), RUST),
};
