/** Cuts a file into pieces at the ends of top-level definitions. */
import { scanString } from './strings';

export interface Cut {
  readonly end: number;
  /** The cut depends on the text before this offset only. Past the text's length if its end mattered. */
  readonly reach: number;
}

const LANDMARK = /\/[/*]|["{};]|\btypedef\b|\n(?=[cdein])/g;
/** Never valid inside a body, so at the start of a line it shows that a `}` is missing above. */
const DEFINITION_HEAD = /(?:callback +)?(?:interface|dictionary|enum|namespace) +\w+ *\{/y;
/** A `}` with more than space before the next `;` may be a stray one, which the parser tells by counting braces. */
const SEMICOLON_NEXT = /\s*;/y;
const REST_OF_LINE = /[ \t\r]*(?:\/\/(?!\/)[^\n]*)?\n/y;

function endOfLine(text: string, from: number): number {
  const index = text.indexOf('\n', from);
  return index < 0 ? text.length : index;
}

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

export const isDefinitionHead = (text: string, offset: number): boolean =>
  text[offset - 1] === '\n' && matchesAt(DEFINITION_HEAD, text, offset);

function isDefaultValue(text: string, brace: number, limit: number): boolean {
  let index = brace - 1;
  while (index > limit && text[index] === ' ') index--;
  return index >= limit && text[index] === '=';
}

export function nextCut(text: string, start: number): Cut {
  let depth = 0;
  let reach = start;
  let mayEnd = false;
  let inDefault = false;
  LANDMARK.lastIndex = start;
  for (let match = LANDMARK.exec(text); match; match = LANDMARK.exec(text)) {
    const next = LANDMARK.lastIndex;
    switch (match[0]) {
      case '//':
        LANDMARK.lastIndex = endOfLine(text, next);
        break;
      case '/*': {
        const close = text.indexOf('*/', next);
        LANDMARK.lastIndex = close < 0 ? text.length : close + 2;
        break;
      }
      case '"': {
        const scan = scanString(text, match.index);
        reach = Math.max(reach, scan.reach);
        LANDMARK.lastIndex = scan.end;
        break;
      }
      case '{':
        inDefault = isDefaultValue(text, match.index, start);
        depth++;
        break;
      case '}':
        depth--;
        mayEnd = !inDefault && matchesAt(SEMICOLON_NEXT, text, next);
        inDefault = false;
        break;
      case 'typedef':
        mayEnd = true;
        break;
      case '\n':
        if (depth !== 0 && isDefinitionHead(text, next)) depth = 0;
        break;
      default:
        if (mayEnd && depth <= 0) return cutAfter(text, next, reach);
        mayEnd = false;
    }
  }
  return { end: text.length, reach: text.length + 1 };
}

/** A comment on the same line stays with the definition that it follows. */
function cutAfter(text: string, offset: number, reach: number): Cut {
  if (matchesAt(REST_OF_LINE, text, offset)) {
    return { end: REST_OF_LINE.lastIndex, reach: Math.max(reach, REST_OF_LINE.lastIndex) };
  }
  const comment = matchesAt(/[ \t\r]*\/\//y, text, offset);
  const sign = /[^ \t\r]|$/g;
  sign.lastIndex = offset;
  const looked = comment ? endOfLine(text, offset) + 1 : sign.exec(text)!.index + 2;
  return { end: offset, reach: Math.max(reach, looked) };
}
