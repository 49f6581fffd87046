/** Finds the keys and values of a TOML text that is being typed, which the real parser would refuse. */
import type { Range } from '../../base/ranges';

/** A key, or a value that is no list or table. The range leaves out any quotes. */
export interface TomlWord extends Range {
  /** A `header` is a key between `[` and `]`, and an `element` a value in a list. */
  readonly role: 'header' | 'key' | 'value' | 'element';
  /** The keys above it, from the file's root. */
  readonly path: readonly string[];
  readonly text: string;
  readonly quote: string;
  /** A string that lacks its closing quote. */
  readonly isOpen: boolean;
}

interface Bracket {
  readonly isList: boolean;
  readonly path: readonly string[];
}

const TOKEN =
  /#[^\n]*|("""|''')[^]*?(?:\1|$)|"(?:[^"\\\r\n]|\\.)*"?|'[^'\r\n]*'?|[^\s#"'.,=[\]{}]+|[\n.,=[\]{}]/g;
/** At the start of a line this shows that a list or table above was left open. */
const SECTION = /\[bindings\b/y;
/** No path that matters here is as long. */
const MAX_PATH = 8;

function wordOf(
  token: string,
  start: number,
  role: TomlWord['role'],
  path: readonly string[],
): TomlWord {
  const quote = /^(?:"""|'''|["'])?/.exec(token)![0];
  const isOpen = quote !== '' && (token.length < quote.length * 2 || !token.endsWith(quote));
  const text = token.slice(quote.length, isOpen ? undefined : token.length - quote.length);
  return {
    role,
    path,
    text,
    quote,
    isOpen,
    start: start + quote.length,
    end: start + quote.length + text.length,
  };
}

export function scanToml(text: string): TomlWord[] {
  const words: TomlWord[] = [];
  const brackets: Bracket[] = [];
  let section: readonly string[] = [];
  let path = section;
  let role = 'key' as TomlWord['role'];
  const startEntry = (): void => {
    const bracket = brackets.at(-1);
    path = bracket?.path ?? section;
    role = bracket?.isList ? 'element' : 'key';
  };
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === '\n') {
      SECTION.lastIndex = index + 1;
      if (SECTION.test(text)) brackets.length = 0;
      startEntry();
    } else if (token === '[' && brackets.length === 0 && (role === 'key' || role === 'header')) {
      role = 'header';
      path = section = [];
    } else if (token === '[' || token === '{') {
      brackets.push({ isList: token === '[', path });
      startEntry();
    } else if (token === ']' || token === '}') {
      brackets.pop();
      role = 'value';
      path = [];
    } else if (token === ',') {
      if (brackets.length > 0) startEntry();
    } else if (token === '=') {
      role = 'value';
    } else if (token !== '.' && !token.startsWith('#')) {
      const word = wordOf(token, index, role, path);
      words.push(word);
      if (role === 'key' || role === 'header') path = [...path, word.text].slice(0, MAX_PATH);
      if (role === 'header') section = path;
    }
  }
  return words;
}
