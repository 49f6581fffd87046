/** Finds where a string ends. The scanner and the splitter must agree on that, so both ask here. */
import { indexOfPattern } from './patterns';

export interface StringScan {
  readonly end: number;
  /** The result depends only on the text before this offset. */
  readonly examinedUpTo: number;
}

const QUOTE_OR_LINE_END = /["\n]/g;
const NOT_SPACE = /\S/g;
const END_OF_UNCLOSED_STRING = /[ \t]*(?:[,;)\]}\r\n]|$)/g;
const CAN_FOLLOW_STRING: ReadonlySet<string> = new Set(',;)]}/');

/**
 * UniFFI lets a string run over lines, but far more often its closing quote is missing. It is read
 * that way only when what follows the next quote could follow a string, as in every valid file.
 */
export function scanString(text: string, start: number): StringScan {
  const stop = indexOfPattern(QUOTE_OR_LINE_END, text, start + 1);
  if (text[stop] === '"') return { end: stop + 1, examinedUpTo: stop + 1 };
  const quote = text.indexOf('"', stop);
  const afterQuote = quote < 0 ? text.length : indexOfPattern(NOT_SPACE, text, quote + 1);
  const isClosed = CAN_FOLLOW_STRING.has(text.charAt(afterQuote));
  const end = isClosed ? quote + 1 : indexOfPattern(END_OF_UNCLOSED_STRING, text, start + 1);
  return { end, examinedUpTo: afterQuote + 1 };
}
