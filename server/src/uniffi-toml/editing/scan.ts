/** Finds the keys and values of TOML that is being typed, which the real parser would refuse. */
import type { NamingScope } from '../../api';
import type { Range } from '../../base/ranges';
import { namingScopeAt, openingQuoteOf } from '../../project/config-names';

/** A key, or a value that is no list or table. The range leaves out any quotes. */
export interface TomlWord extends Range {
  /** A `header` is a key between `[` and `]`. */
  readonly role: 'header' | 'key' | 'value' | 'list-entry';
  /** The keys above it, from the file's root. */
  readonly parentKeys: readonly string[];
  readonly text: string;
  /** Empty for a bare word. */
  readonly quote: string;
  /** A string that lacks its closing quote. */
  readonly isUnclosed: boolean;
}

/** The `[` of a list, or the `{` of an inline table. */
interface OpenBracket {
  readonly isList: boolean;
  readonly keys: readonly string[];
}

const COMMENT = /#[^\n]*/;
const MULTILINE_STRING = /("""|''')[^]*?(?:\1|$)/;
const BASIC_STRING = /"(?:[^"\\\r\n]|\\.)*"?/;
const LITERAL_STRING = /'[^'\r\n]*'?/;
const BARE_WORD = /[^\s#"'.,=[\]{}]+/;
const PUNCTUATION = /[\n.,=[\]{}]/;
const TOKENS = [COMMENT, MULTILINE_STRING, BASIC_STRING, LITERAL_STRING, BARE_WORD, PUNCTUATION];
const ANY_TOKEN = new RegExp(TOKENS.map(pattern => pattern.source).join('|'), 'g');

/** No key that matters here lies deeper. */
const MAX_DEPTH = 8;

export const isKeyRole = (role: TomlWord['role']): boolean => role === 'key' || role === 'header';

/** Undefined unless the word stands where uniffi.toml names an element. */
export function namingScopeOf({ role, parentKeys }: TomlWord): NamingScope | undefined {
  if (role === 'value') return undefined;
  return namingScopeAt(parentKeys, role === 'list-entry' ? 'list' : 'table');
}

function isSectionHeaderAt(text: string, offset: number): boolean {
  const header = /\[bindings\b/y;
  header.lastIndex = offset;
  return header.test(text);
}

class Scanner {
  readonly words: TomlWord[] = [];
  private brackets: OpenBracket[] = [];
  /** The keys in the last table header. */
  private section: readonly string[] = [];
  /** What the next word gets. */
  private parentKeys: readonly string[] = [];
  private role: TomlWord['role'] = 'key';

  constructor(private readonly text: string) {}

  read(token: string, offset: number): void {
    switch (token) {
      case '\n':
        // A header shows that a list or a table above it was left open.
        if (isSectionHeaderAt(this.text, offset + token.length)) this.brackets = [];
        this.startEntry();
        break;
      case '[':
        if (this.brackets.length === 0 && isKeyRole(this.role)) this.startHeader();
        else this.openBracket({ isList: true });
        break;
      case '{':
        this.openBracket({ isList: false });
        break;
      case ']':
      case '}':
        this.closeBracket();
        break;
      case ',':
        if (this.brackets.length > 0) this.startEntry();
        break;
      case '=':
        this.role = 'value';
        break;
      case '.':
        break;
      default:
        if (!token.startsWith('#')) this.addWord(token, offset);
    }
  }

  private startEntry(): void {
    const bracket = this.brackets.at(-1);
    this.parentKeys = bracket?.keys ?? this.section;
    this.role = bracket?.isList ? 'list-entry' : 'key';
  }

  private startHeader(): void {
    this.section = [];
    this.parentKeys = [];
    this.role = 'header';
  }

  private openBracket({ isList }: Pick<OpenBracket, 'isList'>): void {
    this.brackets.push({ isList, keys: this.parentKeys });
    this.startEntry();
  }

  private closeBracket(): void {
    this.brackets.pop();
    this.parentKeys = [];
    this.role = 'value';
  }

  private addWord(token: string, offset: number): void {
    const { role, parentKeys } = this;
    const quote = openingQuoteOf(token);
    const afterQuote = token.slice(quote.length);
    const isUnclosed = !afterQuote.endsWith(quote);
    const text = isUnclosed ? afterQuote : afterQuote.slice(0, afterQuote.length - quote.length);
    const start = offset + quote.length;
    const end = start + text.length;
    this.words.push({ role, parentKeys, text, quote, isUnclosed, start, end });

    if (isKeyRole(role)) this.parentKeys = [...parentKeys, text].slice(0, MAX_DEPTH);
    if (role === 'header') this.section = this.parentKeys;
  }
}

export function scanToml(text: string): TomlWord[] {
  const scanner = new Scanner(text);
  for (const match of text.matchAll(ANY_TOKEN)) scanner.read(match[0], match.index);
  return scanner.words;
}
