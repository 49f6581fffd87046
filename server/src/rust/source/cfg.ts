/** Decides `cfg` predicates, and takes `cfg_attr` apart. */
import type { Location } from '../../base/ranges';
import { wordSet } from '../words';
import type { Conditional, RustAttribute } from './items';
import { listParts, splitAttribute, splitList, stringIn } from './token-text';

const MAX_NESTING = 8;

const NEVER_IN_A_LIBRARY = wordSet('test doctest doc false');
/** Set by tools that do not build the library that bindings are made from. */
const SET_BY_OTHER_TOOLS = wordSet(`
  bench clippy coverage coverage_nightly docsrs fuzzing kani loom miri rust_analyzer tarpaulin
  tarpaulin_include`);
const OPERATORS = wordSet('not all any');

/** What is known of one build of a crate. The platform is not: bindings serve several. */
export interface Configuration {
  readonly features: ReadonlySet<string>;
  /** The paths of wrapper attributes that mean `uniffi::export`. */
  readonly exportAttributes: readonly string[];
}

function evaluateOption(
  name: string,
  value: string,
  { features }: Configuration,
): boolean | undefined {
  const stated = stringIn(value) ?? '';
  if (name === 'feature') return features.has(stated);
  if (name === 'true') return true;
  const isForWasm = /^target_(?:arch|family|os)$/.test(name) && /^(?:wasm|wasi)/.test(stated);
  return isForWasm || SET_BY_OTHER_TOOLS.has(name) ? false : undefined;
}

/** Whether a predicate holds when the library is built. Undefined where that is not known. */
export function evaluateCfg(
  predicate: string,
  configuration?: Configuration,
  depth = 0,
): boolean | undefined {
  const { name, value } = splitAttribute(predicate.trim());
  if (NEVER_IN_A_LIBRARY.has(name)) return false;
  if (!OPERATORS.has(name)) return configuration && evaluateOption(name, value, configuration);
  if (depth > MAX_NESTING) return undefined;
  const operands = splitList(value).map(operand => evaluateCfg(operand, configuration, depth + 1));
  if (name === 'not') return operands[0] === undefined ? undefined : !operands[0];
  if (name === 'any' && operands.includes(true)) return true;
  if (name === 'all' && operands.includes(false)) return false;
  return operands.includes(undefined) ? undefined : name === 'all';
}

export const UNCONDITIONAL: Conditional = { conditions: [], isConditional: false };

/** What stays undecided of these predicates. Undefined if one of them does not hold. */
export function decideConditions(
  predicates: readonly string[],
  configuration?: Configuration,
): Conditional | undefined {
  if (predicates.length === 0) return UNCONDITIONAL;
  const verdicts = predicates.map(predicate => evaluateCfg(predicate, configuration));
  if (verdicts.includes(false)) return undefined;
  const conditions = predicates.filter((_, index) => verdicts[index] === undefined);
  return { conditions, isConditional: conditions.length > 0 };
}

/** A `cfg` inside a `cfg_attr` counts only while that holds. */
export function predicateOf({ value, conditions }: RustAttribute): string {
  return conditions.length === 0 ? value : `any(not(all(${conditions.join(', ')})), ${value})`;
}

/** What stands between `#[` and `]`. */
export interface AttributeText extends Location, Pick<RustAttribute, 'openingStart'> {
  readonly text: string;
}

/** The attributes that one `#[…]` stands for. Past the limit, `cfg_attr` is kept. */
export function expandCfgAttr(
  { text, path, start, end, openingStart }: AttributeText,
  predicates: readonly string[] = [],
): RustAttribute[] {
  const conditional = decideConditions(predicates);
  if (!conditional) return [];
  const { name, value, valueStart: offset } = splitAttribute(text);
  const valueStart = start + offset;
  if (name !== 'cfg_attr' || predicates.length > MAX_NESTING) {
    return [{ ...conditional, path, start, end, openingStart, name, value, valueStart }];
  }
  const [predicate, ...inner] = listParts(value);
  return inner.flatMap(part => {
    const partStart = valueStart + part.start;
    const range = { start: partStart, end: partStart + part.text.length };
    const written = { ...range, text: part.text, path, openingStart };
    return expandCfgAttr(written, [...predicates, predicate?.text ?? '']);
  });
}
