/** The word that is being typed in uniffi.toml, and what stands around it. */
import type { Range } from '../../base/ranges';
import { namingScopeOf, scanToml, type TomlWord } from './scan';

export interface Cursor {
  /** It may be empty. An unclosed string ends at the cursor. */
  readonly word: TomlWord;
  /** That of the word. */
  readonly range: Range;
  /** The word's text before the cursor. */
  readonly typed: string;
  /** Only a comment or a closing brace follows on the line, so a key can bring its `=`. */
  readonly endsEntry: boolean;
  /** The other words in the same table or list. */
  readonly siblings: ReadonlySet<string>;
}

/** Stands at the cursor while the text is scanned, so that there is always a word there. */
const MARK = '\uffff';

function haveSameParent(first: TomlWord, second: TomlWord): boolean {
  if (first.parentKeys.length !== second.parentKeys.length) return false;
  return first.parentKeys.every((key, index) => key === second.parentKeys[index]);
}

function isEndOfEntry(text: string, offset: number): boolean {
  const endOfEntry = /[ \t]*(?:[\r\n#}]|$)/y;
  endOfEntry.lastIndex = offset;
  return endOfEntry.test(text);
}

/** Undefined in a comment, and in a string of several lines. */
export function cursorAt(text: string, offset: number): Cursor | undefined {
  const words = scanToml(text.slice(0, offset) + MARK + text.slice(offset));
  const marked = words.find(({ start, end }) => start <= offset && offset < end);
  if (!marked || marked.quote.length > 1) return undefined;

  const { start, isUnclosed, quote } = marked;
  // The scanner lets an unclosed string run to the line's end, over whatever followed it.
  const end = isUnclosed ? offset : marked.end - MARK.length;
  const afterWord = isUnclosed ? end : end + quote.length;
  const siblings = words.filter(other => other !== marked && haveSameParent(other, marked));
  return {
    word: { ...marked, end, text: text.slice(start, end) },
    range: { start, end },
    typed: text.slice(start, offset),
    endsEntry: isEndOfEntry(text, afterWord),
    siblings: new Set(siblings.map(sibling => sibling.text)),
  };
}

/** Whether the name of an element stands at an offset, or could be typed there. */
export function isAtName(text: string, offset: number): boolean {
  const isName = (word: TomlWord): boolean => namingScopeOf(word) !== undefined;
  const typed = cursorAt(text, offset)?.word;
  if (typed && isName(typed)) return true;
  return scanToml(text).some(word => word.start <= offset && offset <= word.end && isName(word));
}
