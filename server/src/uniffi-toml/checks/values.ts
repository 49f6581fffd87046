/** Values of a type or a form that the generator cannot use. */
import type { AST } from 'toml-eslint-parser';
import { isTable } from '../../base/tables';
import { shown } from '../../diagnostics/messages';
import { keyName, type KeyOccurrence } from '../../project/toml';
import type { ConfigKey, ValueShape } from '../../uniffi/config-keys';
import { rangeOf, type ConfigCheckContext, type ConfigFix } from './context';
import { invalidConfigValue } from './rules';

interface ShapeTest {
  readonly matches: (value: unknown) => boolean;
  readonly description: string;
}

const isString = (value: unknown): value is string => typeof value === 'string';

const SHAPE_TESTS: Readonly<Record<ValueShape, ShapeTest>> = {
  string: { matches: isString, description: 'a string in quotes' },
  boolean: {
    matches: value => typeof value === 'boolean',
    description: '`true` or `false`, without quotes',
  },
  strings: {
    matches: value => Array.isArray(value) && value.every(isString),
    description: 'a list of strings',
  },
  names: { matches: isTable, description: 'a table' },
  'custom-types': { matches: isTable, description: 'a table' },
};

function shapeFixes(
  { config }: ConfigCheckContext,
  node: AST.TOMLContentNode | undefined,
  shape: ValueShape,
): ConfigFix[] {
  if (node?.type !== 'TOMLValue') return [];
  const range = rangeOf(node);
  const written = config.text.slice(range.start, range.end);
  if (shape === 'boolean' && (node.value === 'true' || node.value === 'false'))
    return [{ ...range, title: 'Remove the quotes', text: node.value }];
  if (shape === 'strings' && isString(node.value))
    return [{ ...range, title: 'Put it in a list', text: `[${written}]` }];
  if (shape === 'string') return [{ ...range, title: 'Put it in quotes', text: `"${written}"` }];
  return [];
}

export function checkValue(
  context: ConfigCheckContext,
  key: KeyOccurrence,
  { shape, form }: Pick<ConfigKey, 'shape' | 'form'>,
): void {
  const value = context.valueAt(key.keys);
  const range = rangeOf(key.value ?? key.node);
  const name = shown(keyName(key.node));
  const { matches, description } = SHAPE_TESTS[shape];
  if (!matches(value)) {
    const fixes = shapeFixes(context, key.value, shape);
    context.report(invalidConfigValue, range, `${name} must be ${description}.`, { fixes });
  } else if (form && !form.pattern.test(String(value))) {
    context.report(invalidConfigValue, range, `${name} must be ${form.description}.`);
  }
}

/** Under `rename`, TOML reads `Type.field = "name"` as nested tables. `parts` are those keys. */
export function reportUnquotedPath(
  context: ConfigCheckContext,
  { node }: KeyOccurrence,
  parts: readonly string[],
): void {
  const path = parts.join('.');
  // The first parts may stand in a table's header instead.
  const partsOnLine = node.parent.keys.slice(-parts.length);
  const [first = node] = partsOnLine;
  const range = { start: rangeOf(first).start, end: rangeOf(node).end };
  const fix = { ...range, title: 'Put the path in quotes', text: JSON.stringify(path) };
  const advice = `Write the path as one key in quotes: ${shown(`"${path}"`)}.`;
  context.report(invalidConfigValue, range, `UniFFI ignores nested tables here. ${advice}`, {
    fixes: partsOnLine.length === parts.length ? [fix] : [],
    severity: 'warning',
  });
}
