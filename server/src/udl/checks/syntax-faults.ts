/** Turns the parser's faults into findings. */
import type { Piece } from '../syntax/tree';
import { isCutShortByComment } from './bare-returns';
import type { Check, CheckContext } from './check';
import { SYNTAX_RULES } from './syntax-rules';

export const syntaxCheck: Check = { rules: Object.values(SYNTAX_RULES) };

export function reportSyntaxFaults(piece: Piece, { report }: CheckContext): void {
  // That comment is reported, as the cause.
  if (isCutShortByComment(piece)) return;
  for (const { code, span, message, fixes } of piece.faults) {
    report(SYNTAX_RULES[code], span, message, { fixes: () => fixes });
  }
}
