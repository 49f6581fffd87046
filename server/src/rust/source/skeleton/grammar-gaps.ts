/** Valid Rust that the tree-sitter grammar refuses, and that means the same without some tokens. */
import { wordSet } from '../../words';
import type { TokenList } from './token-list';

const ENDS_OF_BOUNDS = wordSet('> >> , { ) ; = where');

/** The grammar takes these for keywords, also as a module's or a macro's name. */
const CONTEXTUAL_WORDS = wordSet(`
  bool char default f32 f64 gen i128 i16 i32 i64 i8 isize str try u128 u16 u32 u64 u8 union usize`);

export const isMisreadName = (tokens: TokenList, index: number): boolean =>
  CONTEXTUAL_WORDS.has(tokens.textAt(index)) && ['::', '!'].includes(tokens.textAt(index + 1));

const MAX_TYPE_ARGUMENT_TOKENS = 200;

/** Whether the `::<…>` at this index is part of an expression, which needs the `::`. */
function isInExpression(tokens: TokenList, index: number): boolean {
  let depth = 0;
  for (let next = index + 1; next < index + MAX_TYPE_ARGUMENT_TOKENS; next++) {
    depth += angleDepthChange(tokens.textAt(next));
    if (depth <= 0) return ['(', '::'].includes(tokens.textAt(next + 1));
  }
  return true;
}

export function angleDepthChange(token: string): number {
  if (token === '<' || token === '<<') return token.length;
  if (token === '>' || token === '>=') return -1;
  return token === '>>' || token === '>>=' ? -2 : 0;
}

/** How many tokens from this index on to hide from the grammar. */
export function refusedTokenCount(tokens: TokenList, index: number): number {
  const ahead = (count: number): string => tokens.textAt(index + count);
  if (tokens.kindAt(index) === 'lifetime') return ahead(-1) === 'dyn' && ahead(1) === '+' ? 2 : 0;
  switch (ahead(0)) {
    case 'unsafe': {
      const isExternBlock = ahead(1) === 'extern' && (ahead(2) === '{' || ahead(3) === '{');
      return Number(isExternBlock || ahead(1) === 'static');
    }
    case 'pub': {
      // Attribute macros give `pub impl` a meaning.
      const last = ahead(1) === '(' ? tokens.lastOf(index + 1) : index;
      return tokens.textAt(last + 1) === 'impl' ? last + 1 - index : 0;
    }
    case 'safe':
      return Number(ahead(1) === 'fn' || ahead(1) === 'static');
    case '+':
      return Number(ENDS_OF_BOUNDS.has(ahead(1)));
    case ':': {
      const declaresBounds = ahead(-2) === 'trait' || ahead(-2) === '<' || ahead(1) === '>';
      return Number(declaresBounds && ENDS_OF_BOUNDS.has(ahead(1)));
    }
    case '<':
      return ahead(1) === '>' && ahead(-1) !== 'use' ? 2 : 0;
    case '::':
      return Number(ahead(1) === '<' && !isInExpression(tokens, index));
    default:
      return 0;
  }
}
