/** Reads the options in an attribute's brackets: flags, `name = "…"` and defaults. */
import { isNonEmpty } from '../../../base/collections';
import type { Location } from '../../../base/ranges';
import type { MacroOptions } from '../../../uniffi/macro-changes';
import { shortVersion } from '../../../uniffi/versions';
import { withoutRawPrefix } from '../../identifiers';
import type { RustAttribute } from '../../source/items';
import type { ExportedDefault } from '../items';
import { readDefault, readString, type StringLiteral } from '../syntax/literals';
import {
  insideBrackets,
  joinTokens,
  locationOf,
  splitAtCommas,
  tokensOf,
  valueOf,
  type Token,
} from '../syntax/tokens';
import type { Context } from './context';

export interface Option {
  readonly name: string;
  /** Where its name is. */
  readonly location: Location;
  /** What follows its name. */
  readonly rest: readonly Token[];
}

const optionsIn = (tokens: readonly Token[]): Option[] =>
  splitAtCommas(tokens).map(([first, ...rest]) => ({
    name: withoutRawPrefix(first.text),
    location: first.location,
    rest,
  }));

const valueTokens = ({ rest }: Option): Token[] => (rest[0]?.text === '=' ? rest.slice(1) : []);

/** Those that the release takes. Each of the others is a gap. */
export function readOptions(
  { version, gaps }: Context,
  attributes: readonly RustAttribute[],
  known: MacroOptions,
): Option[] {
  const options = attributes.flatMap(attribute => optionsIn(tokensOf(valueOf(attribute))));
  return options.filter(({ name, location }) => {
    const since = known.get(name);
    if (since !== undefined && version >= since) return true;
    const reason =
      since === undefined
        ? 'UniFFI does not take here'
        : `needs UniFFI ${shortVersion(since)} here`;
    gaps.refuse(`the option \`${name}\`, which ${reason}`, location);
    return false;
  });
}

export const findOption = (options: readonly Option[], name: string): Option | undefined =>
  options.find(option => option.name === name);

/** UniFFI makes the names of Rust's symbols from it. */
const NAME = /^\p{XID_Continue}+$/u;

export function statedNameIn(
  { gaps }: Context,
  options: readonly Option[],
  { isSymbol }: { readonly isSymbol: boolean },
): StringLiteral | undefined {
  const option = findOption(options, 'name');
  if (!option) return undefined;
  const name = readString(valueTokens(option));
  if (name && (!isSymbol || NAME.test(name.content))) return name;
  gaps.refuse('a `name` that is not an identifier in quotes', option.location);
  return undefined;
}

/** `option` is `default`, or one parameter of a `default(…)`. Either may have no value. */
export function defaultIn({ gaps }: Context, option: Option): ExportedDefault | undefined {
  if (option.rest.length === 0) {
    return { literal: { kind: 'type-default' }, written: option.name, location: option.location };
  }
  const tokens = valueTokens(option);
  const literal = readDefault(tokens);
  const location = isNonEmpty(tokens) ? locationOf(tokens) : option.location;
  if (literal) return { literal, written: joinTokens(tokens), location };
  gaps.refuse('a default that is not a literal without a suffix, `None`, `Some` or `[]`', location);
  return undefined;
}

/** The entries of each `default(…)`, by their parameters' names. */
export function parameterDefaultsIn(
  { gaps }: Context,
  options: readonly Option[],
): Map<string, Option> {
  const entries = new Map<string, Option>();
  for (const { name, rest, location } of options) {
    if (name !== 'default') continue;
    const inside = insideBrackets(rest, '(');
    if (!inside) gaps.refuse('a `default` without a list of parameters', location);
    for (const entry of optionsIn(inside ?? [])) entries.set(entry.name, entry);
  }
  return entries;
}
