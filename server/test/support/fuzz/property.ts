/** How the fuzzer states a property. */

export class BrokenProperty extends Error {
  constructor(
    message,
    readonly detail?: string,
  ) {
    super(message);
  }
}

export function ensure(holds, problem, detail?) {
  if (!holds) throw new BrokenProperty(problem, detail);
}

const CONTEXT = 200;

const toJson = value =>
  JSON.stringify(value, (_key, part) => (typeof part === 'bigint' ? `${part}n` : part));

/** The detail shows both values around their first difference. */
export function ensureSame(actual, expected, problem) {
  const [first, second] = [toJson(actual), toJson(expected)];
  if (first === second) return;
  let offset = 0;
  while (first[offset] === second[offset]) offset++;
  const around = text => text.slice(Math.max(0, offset - CONTEXT), offset + CONTEXT);
  throw new BrokenProperty(problem, `${around(first)}\nin place of\n${around(second)}`);
}
