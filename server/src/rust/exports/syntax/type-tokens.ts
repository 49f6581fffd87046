/** Reads a type among a macro's arguments, which the grammar leaves as bare tokens. */
import { isNonEmpty } from '../../../base/collections';
import { MAX_TYPE_NESTING } from '../../../base/limits';
import { withoutRawPrefix } from '../../identifiers';
import type { RustType, TypeForm } from '../../source/items';
import { joinTokens, locationOf, splitAtCommas, type Token } from './tokens';

type Tokens = readonly [Token, ...Token[]];

const OTHER: TypeForm = { kind: 'other' };

/** The tokens after a `<`, without the last `>`, which may be half of a `>>`. */
function beforeClosingAngle(tokens: readonly Token[]): Token[] | undefined {
  const last = tokens.at(-1);
  const before = tokens.slice(0, -1);
  if (last?.text === '>') return before;
  if (last?.text !== '>>') return undefined;
  const location = { ...last.location, end: Math.max(last.location.start, last.location.end - 1) };
  return [...before, { ...last, text: '>', location }];
}

function readForm(tokens: Tokens, depth: number): TypeForm {
  const [first, ...rest] = tokens;
  if (first.text === 'dyn' && isNonEmpty(rest)) {
    return { kind: 'dyn', inner: readTypeTokens(rest, depth + 1) };
  }
  const angle = tokens.findIndex(token => token.text === '<');
  const path = angle < 0 ? tokens : tokens.slice(0, angle);
  const isPath = path.every(token => token.kind === 'identifier' || token.text === '::');
  const inside = angle < 0 ? [] : beforeClosingAngle(tokens.slice(angle + 1));
  if (!isPath || path.length === 0 || !inside) return OTHER;
  const segments = joinTokens(path).replace(/::$/, '').split('::').map(withoutRawPrefix);
  const types = splitAtCommas(inside).filter(([token]) => token.kind !== 'lifetime');
  return { kind: 'path', segments, arguments: types.map(type => readTypeTokens(type, depth + 1)) };
}

export function readTypeTokens(tokens: Tokens, depth = 0): RustType {
  const form = depth < MAX_TYPE_NESTING ? readForm(tokens, depth) : OTHER;
  const text = joinTokens(tokens).replaceAll(',', ', ');
  return { ...form, ...locationOf(tokens), text };
}
