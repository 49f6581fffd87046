/**
 * A position among token trees, for finding where a piece of Rust ends. What stands in brackets is
 * never looked into, since a bracket's end is known already.
 */
import { isKeyword } from '../identifiers';
import { checkNesting } from './budget';
import { bracketOf, wholeTokenAt, widthAt, type Specifier, type TokenTree } from './tokens';

const PATH_KEYWORDS: ReadonlySet<string> = new Set(['self', 'Self', 'super', 'crate']);
/** These are names in some editions. */
const LATER_KEYWORDS: ReadonlySet<string> = new Set(['gen', 'try']);

export class Cursor {
  private depth = 0;

  constructor(
    private readonly trees: readonly TokenTree[],
    public position: number,
  ) {}

  get tree(): TokenTree | undefined {
    return this.trees[this.position];
  }

  /** The current token's text, or a group's opening bracket. */
  get text(): string {
    return this.textAhead(0);
  }

  textAhead(count: number): string {
    const index = this.position + count;
    return bracketOf(this.trees[index]) || wholeTokenAt(this.trees, index);
  }

  /** Whether a path's segment is here. */
  get isAtName(): boolean {
    if (this.tree?.kind !== 'identifier' || this.text === '_') return false;
    return !isKeyword(this.text) || PATH_KEYWORDS.has(this.text) || LATER_KEYWORDS.has(this.text);
  }

  isAt(...texts: string[]): boolean {
    return texts.includes(this.text);
  }

  isAtFragment(...specifiers: Specifier[]): boolean {
    const { tree } = this;
    return tree?.kind === 'fragment' && specifiers.includes(tree.specifier);
  }

  /** Moves past a whole token or a tree. False at the end. */
  advance(): boolean {
    if (!this.tree) return false;
    this.position += widthAt(this.trees, this.position);
    return true;
  }

  eat(...texts: string[]): boolean {
    return this.isAt(...texts) && this.advance();
  }

  eatKind(kind: TokenTree['kind']): boolean {
    return this.tree?.kind === kind && this.advance();
  }

  eatFragment(...specifiers: Specifier[]): boolean {
    return this.isAtFragment(...specifiers) && this.advance();
  }

  /** Takes one character, also off the front of a longer operator. */
  eatCharacter(character: string): boolean {
    if (this.tree?.kind !== 'punctuation' || this.tree.text !== character) return false;
    this.position++;
    return true;
  }

  eatBlock(): boolean {
    return this.eat('{') || this.eatFragment('block');
  }

  skipAttributes(): void {
    while (this.isAt('#') && this.textAhead(1) === '[') this.position += 2;
  }

  /** Every recursion of the grammar goes through here, which bounds it. */
  nested(skip: (cursor: Cursor) => boolean): boolean {
    checkNesting(++this.depth);
    const isValid = skip(this);
    this.depth--;
    return isValid;
  }
}
