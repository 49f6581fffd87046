/** Which `[target.PLATFORM.dependencies]` count: all but those that are only for wasm or tests. */

const MAX_NESTING = 32;
const TOKEN = /"[^"]*"|[\w#]+|\S/g;
const TEST_FLAGS = ['test', 'fuzzing', 'kani', 'loom', 'miri'];
const WASM_VALUES: ReadonlyMap<string, readonly string[]> = new Map([
  ['target_family', ['"wasm"']],
  ['target_arch', ['"wasm32"', '"wasm64"']],
  ['target_os', ['"unknown"', '"wasi"', '"emscripten"']],
]);

/** Undefined where native builds differ, and for what cannot be read. */
type Truth = boolean | undefined;

function combine(operator: string, operands: readonly Truth[]): Truth {
  const [first] = operands;
  if (operator === 'cfg') return first;
  if (operator === 'not') return first === undefined ? undefined : !first;
  if (operator !== 'all' && operator !== 'any') return undefined;
  const decisive = operator === 'any';
  if (operands.includes(decisive)) return decisive;
  return operands.includes(undefined) ? undefined : !decisive;
}

function truthOfPair(key: string, value: string): Truth {
  // Cargo never sets `feature` when it chooses dependencies.
  const isNever = key === 'feature' || WASM_VALUES.get(key)?.includes(value);
  return isNever ? false : undefined;
}

function truthOfFlag(name: string): Truth {
  if (name === 'true') return true;
  return name === 'false' || TEST_FLAGS.includes(name) ? false : undefined;
}

/** Takes one predicate from `tokens`, which has the next token last. */
function takePredicate(tokens: string[], depth: number): Truth {
  const name = tokens.pop() ?? '';
  if (tokens.at(-1) === '=') {
    tokens.pop();
    return truthOfPair(name, tokens.pop() ?? '');
  }
  if (tokens.at(-1) !== '(') return truthOfFlag(name);
  if (depth > MAX_NESTING) {
    tokens.length = 0;
    return undefined;
  }
  tokens.pop();
  const operands: Truth[] = [];
  while (tokens.length > 0 && tokens.at(-1) !== ')') {
    operands.push(takePredicate(tokens, depth + 1));
    if (tokens.at(-1) === ',') tokens.pop();
  }
  return tokens.pop() === ')' ? combine(name, operands) : undefined;
}

/** `platform` is `cfg(…)` or a target's name, and is absent for a dependency of every target. */
export function mayBeNative(platform: string | undefined): boolean {
  if (platform === undefined) return true;
  if (!platform.startsWith('cfg(')) return !platform.startsWith('wasm');
  const tokens = [...(platform.match(TOKEN) ?? [])].reverse();
  return takePredicate(tokens, 0) !== false;
}
