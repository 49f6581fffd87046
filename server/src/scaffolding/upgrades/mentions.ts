/** Finds every path that a file's code spells out, in function bodies too. */
import { EXPRESSION_MACROS } from '../../rust/index/macros';
import type { TokenList } from '../../rust/source/skeleton/token-list';
import {
  isMacroCallAfter,
  lastOfStatement,
  pathTreeAt,
  type TokenPath,
} from '../../rust/source/token-paths';
import { wordSet } from '../../rust/words';

/** These compile their arguments in some builds. Any other macro may only quote them. */
const CHOOSING_MACROS = wordSet('cfg_if cfg_select');

export interface Mention extends TokenPath {
  /** It is under a `cfg`, in a test or in a macro's definition, so a build may leave it out. */
  readonly isOptional: boolean;
}

/** The last token that a build may leave out because of what starts here, or else -1. */
function lastOfOptionalCode(tokens: TokenList, index: number): number {
  const text = tokens.textAt(index);
  if (text === 'macro_rules') return tokens.lastOf(index + 3);
  if (text !== '#') return -1;
  if (tokens.textAt(index + 1) === '!') {
    return tokens.textAt(index + 3) === 'cfg' ? tokens.length : -1;
  }
  if (!tokens.isAttributeAt(index)) return -1;
  const name = tokens.textAt(pathTreeAt(tokens, index + 2).last);
  if (name === 'cfg_attr') return tokens.lastOf(index + 1);
  return name === 'cfg' || name === 'test' ? lastOfStatement(tokens, index) : -1;
}

export function mentionsIn(tokens: TokenList): Mention[] {
  const mentions: Mention[] = [];
  let lastOptional = -1;
  for (let index = 0; index < tokens.length; index++) {
    if (index > lastOptional) lastOptional = lastOfOptionalCode(tokens, index);
    if (tokens.kindAt(index) !== 'identifier') continue;
    const { paths, last } = pathTreeAt(tokens, index);
    const isOptional = index <= lastOptional;
    for (const path of paths) {
      if (path.segments.length > 1) mentions.push({ ...path, isOptional });
    }
    index = last;
    const name = tokens.textAt(last);
    if (!isMacroCallAfter(tokens, last) || EXPRESSION_MACROS.has(name)) continue;
    const closer = tokens.lastOf(last + 2);
    if (CHOOSING_MACROS.has(name)) lastOptional = Math.max(lastOptional, closer);
    else index = closer;
  }
  return mentions;
}
