/** Decides `cfg` and `cfg_attr`, as far as that takes no knowledge of features or the platform. */
import type { RustAttribute } from './items';
import { splitAttribute, splitList } from './token-text';

const MAX_NESTING = 8;

const NEVER_IN_A_LIBRARY: ReadonlySet<string> = new Set(['test', 'doctest', 'doc', 'false']);
const OPERATORS: ReadonlySet<string> = new Set(['not', 'all', 'any']);

/** Whether a predicate holds when the library is built. Undefined where that is not known. */
export function evaluateCfg(predicate: string, depth = 0): boolean | undefined {
  const { name, value } = splitAttribute(predicate.trim());
  if (NEVER_IN_A_LIBRARY.has(name)) return false;
  if (depth > MAX_NESTING || !OPERATORS.has(name)) return undefined;
  const operands = splitList(value).map(operand => evaluateCfg(operand, depth + 1));
  if (name === 'not') return operands[0] === undefined ? undefined : !operands[0];
  if (name === 'any' && operands.includes(true)) return true;
  if (name === 'all' && operands.includes(false)) return false;
  return operands.includes(undefined) ? undefined : name === 'all';
}

/** The attributes that the text of one `#[…]` stands for. Past the limit, `cfg_attr` is kept. */
export function expandCfgAttr(text: string, depth = 0): RustAttribute[] {
  const { name, value } = splitAttribute(text);
  if (name !== 'cfg_attr' || depth > MAX_NESTING) return [{ name, value, isConditional: false }];
  const [predicate = '', ...inner] = splitList(value);
  const holds = evaluateCfg(predicate);
  if (holds === false) return [];
  const attributes = inner.flatMap(innerText => expandCfgAttr(innerText, depth + 1));
  return holds ? attributes : attributes.map(attribute => ({ ...attribute, isConditional: true }));
}
