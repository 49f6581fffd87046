export interface StringScan {
  readonly end: number;
  readonly closed: boolean;
  /** How far the scan had to look to decide. */
  readonly reach: number;
}

const QUOTE_OR_LINE_END = /["\n]/g;
const NEXT_SIGN = /\S/g;
const UNCLOSED_END = /[ \t]*(?:[,;)\]}\r\n]|$)/g;

function indexOfPattern(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/**
 * UniFFI lets a string run over lines, but far more often its closing quote is missing. It is read
 * that way only when what follows the next quote could follow a string, as in every valid file.
 */
export function scanString(text: string, start: number): StringScan {
  const stop = indexOfPattern(QUOTE_OR_LINE_END, text, start + 1);
  if (text[stop] === '"') return { end: stop + 1, closed: true, reach: stop + 1 };
  const quote = text.indexOf('"', stop);
  const follower = quote < 0 ? text.length : indexOfPattern(NEXT_SIGN, text, quote + 1);
  const reach = follower + 1;
  if (follower < text.length && ',;)]}/'.includes(text[follower]!))
    return { end: quote + 1, closed: true, reach };
  return { end: indexOfPattern(UNCLOSED_END, text, start + 1), closed: false, reach };
}
