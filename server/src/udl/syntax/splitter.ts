/** Cuts a file into pieces at the ends of top-level definitions, without lexing it. */
import { endOfLine, indexOfPattern, matchEndAt, matchesAt } from './patterns';
import { scanString } from './strings';

export interface Cut {
  readonly end: number;
  /**
   * The cut depends only on the text before this offset. Past the text's length if its end
   * mattered.
   */
  readonly examinedUpTo: number;
}

/** All that matters for a cut. The letters after `\n` are those that start a `DEFINITION_HEAD`. */
const LANDMARK = /\/[/*]|["{};]|\btypedef\b|\n(?=[cdein])/g;
/** Never valid inside a body, so at the start of a line it shows that a `}` is missing above. */
const DEFINITION_HEAD = /(?:callback +)?(?:interface|dictionary|enum|namespace) +\w+ *\{/y;
/**
 * A `}` with more than space before the next `;` may be a stray one, which the parser tells by
 * counting braces.
 */
const SEMICOLON_NEXT = /\s*;/y;
/** Blanks and at most a plain comment, with the line break. */
const REST_OF_LINE = /[ \t\r]*(?:\/\/(?!\/)[^\n]*)?\n/y;
const COMMENT_NEXT = /[ \t\r]*\/\//y;
const NOT_BLANK = /[^ \t\r]/g;

export const isDefinitionHead = (text: string, offset: number): boolean =>
  text[offset - 1] === '\n' && matchesAt(DEFINITION_HEAD, text, offset);

/** Whether the brace is that of `= {}`. */
function opensDefaultValue(text: string, brace: number, pieceStart: number): boolean {
  let index = brace - 1;
  while (index > pieceStart && text[index] === ' ') index--;
  return index >= pieceStart && text[index] === '=';
}

/** Gives the end of the block comment whose content starts at an offset, if it has one. */
type CommentEnds = (from: number) => number | undefined;

function commentEndsIn(text: string): CommentEnds {
  // Searching in vain again for each of many openings would take quadratic time.
  let noneFrom = Infinity;
  return from => {
    const index = from < noneFrom ? text.indexOf('*/', from) : -1;
    if (index >= 0) return index + '*/'.length;
    noneFrom = Math.min(noneFrom, from);
    return undefined;
  };
}

/** Gives a function that finds the end of the piece that begins at an offset. */
export function splitterOf(text: string): (start: number) => Cut {
  const endOfComment = commentEndsIn(text);
  return start => nextCut(text, start, endOfComment);
}

function nextCut(text: string, start: number, endOfComment: CommentEnds): Cut {
  let depth = 0;
  let examinedUpTo = start;
  let mayEndAtSemicolon = false;
  let inDefaultValue = false;
  LANDMARK.lastIndex = start;
  for (let match = LANDMARK.exec(text); match; match = LANDMARK.exec(text)) {
    const matchEnd = LANDMARK.lastIndex;
    switch (match[0]) {
      case '//':
        LANDMARK.lastIndex = endOfLine(text, matchEnd);
        break;
      case '/*': {
        // An unclosed comment ends with its piece, so that the later ones are not parsed again.
        const end = endOfComment(matchEnd);
        if (end === undefined) examinedUpTo = text.length + 1;
        else LANDMARK.lastIndex = end;
        break;
      }
      case '"': {
        const scan = scanString(text, match.index);
        examinedUpTo = Math.max(examinedUpTo, scan.examinedUpTo);
        LANDMARK.lastIndex = scan.end;
        break;
      }
      case '{':
        inDefaultValue = opensDefaultValue(text, match.index, start);
        depth++;
        break;
      case '}':
        depth--;
        mayEndAtSemicolon = !inDefaultValue && matchesAt(SEMICOLON_NEXT, text, matchEnd);
        inDefaultValue = false;
        break;
      case 'typedef':
        mayEndAtSemicolon = true;
        break;
      case '\n':
        if (depth !== 0 && isDefinitionHead(text, matchEnd)) depth = 0;
        break;
      case ';':
        if (mayEndAtSemicolon && depth <= 0) {
          const cut = cutAfterSemicolon(text, matchEnd);
          return { end: cut.end, examinedUpTo: Math.max(examinedUpTo, cut.examinedUpTo) };
        }
        mayEndAtSemicolon = false;
    }
  }
  return { end: text.length, examinedUpTo: text.length + 1 };
}

/** A comment on the same line stays with the definition that it follows. */
function cutAfterSemicolon(text: string, offset: number): Cut {
  const nextLine = matchEndAt(REST_OF_LINE, text, offset);
  if (nextLine !== undefined) return { end: nextLine, examinedUpTo: nextLine };
  if (matchesAt(COMMENT_NEXT, text, offset)) {
    return { end: offset, examinedUpTo: endOfLine(text, offset) + 1 };
  }
  // It took two characters to see that no `//` follows.
  return { end: offset, examinedUpTo: indexOfPattern(NOT_BLANK, text, offset) + 2 };
}
