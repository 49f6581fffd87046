/**
 * Blanks out all that declares nothing: function bodies, values, `where` clauses, and the arguments
 * of macros and attributes. Whatever the grammar would misread in there then cannot spoil an item.
 * No offset moves, so readers take their text from the original.
 */
import type { Range } from '../../../base/ranges';
import { isKeyword } from '../../identifiers';
import { wordSet } from '../../words';
import type { InnerWord } from '../items';
import { branchesOf, cfgPredicateAt, type Branch } from './cfg-macros';
import { angleDepthChange, isMisreadName, refusedTokenCount } from './grammar-gaps';
import { OverwrittenText } from './overwritten-text';
import { TokenList, TOKENS_BETWEEN_PAUSES, type Pausing } from './token-list';

/** A `cfg_if!` or a `cfg_select!`, whose items parse in place once its own words are blank. */
export interface CfgCall extends Range {
  readonly branches: readonly (Range & { readonly predicates: readonly string[] })[];
}

export interface Skeleton {
  readonly text: string;
  /** These two are in the order of their starts. */
  readonly cfgCalls: readonly CfgCall[];
  readonly innerWords: readonly (InnerWord & Range)[];
}

/** A search that meets one of these has run into the next item. */
const ITEM_WORDS = wordSet('# enum macro_rules mod pub static struct trait type');
const BEFORE_ITEM: ReadonlySet<string> = new Set(['', ';', '{', '}', ']']);
const MAX_CFG_CALL_NESTING = 8;

class SkeletonMaker {
  private readonly output: OverwrittenText;
  private readonly cfgCalls: CfgCall[] = [];
  private readonly innerWords: (InnerWord & Range)[] = [];
  /** The indexes of the `{` that start the bodies of functions whose `fn` has been passed. */
  private readonly bodies = new Set<number>();
  /** From the `}` of a branch to the next token that is read. */
  private readonly jumps = new Map<number, number>();
  /** The index of the last token of each unwrapped call around the current token. */
  private openCalls: number[] = [];
  /** The indexes of the attributes right before the current item. */
  private attributes: number[] = [];
  /** The index of the token at which the latest search ahead stopped. */
  private searchedUpTo = 0;

  constructor(private readonly tokens: TokenList) {
    this.output = new OverwrittenText(tokens.text);
  }

  *make(): Pausing<Skeleton> {
    for (let index = 0, count = 1; index < this.tokens.length; count++) {
      if (count % TOKENS_BETWEEN_PAUSES === 0) yield;
      index = this.jumps.get(index) ?? this.visit(index);
    }
    return { text: this.output.toString(), cfgCalls: this.cfgCalls, innerWords: this.innerWords };
  }

  /** Gives the index to go on from. */
  private visit(index: number): number {
    const { tokens } = this;
    const text = tokens.textAt(index);
    if (text === '#') return this.visitAttribute(index);
    if (this.bodies.has(index)) return this.blankBlock(index);
    if (isMisreadName(tokens, index)) this.output.fillWithName(tokens.rangeOf(index));
    if (this.isCallAt(index)) return this.visitMacro(index);
    if (text === 'where') return this.visitWhereClause(index);
    if (this.isValueAt(index)) return this.visitValue(index);
    if (this.isFunctionAt(index)) {
      const body = this.findAhead(index, ['{', ';']);
      if (body !== undefined && tokens.textAt(body) === '{') this.bodies.add(body);
    }
    const refused = refusedTokenCount(tokens, index);
    if (refused > 0) this.output.blank(tokens.rangeOf(index, index + refused - 1));
    return index + Math.max(refused, 1);
  }

  private isFunctionAt(index: number): boolean {
    return this.tokens.textAt(index) === 'fn' && this.tokens.kindAt(index + 1) === 'identifier';
  }

  private isValueAt(index: number): boolean {
    const { tokens } = this;
    if (!['const', 'static'].includes(tokens.textAt(index))) return false;
    const isParameter = ['<', ','].includes(tokens.textAt(index - 1));
    return !isParameter && [index + 2, index + 3].some(next => tokens.textAt(next) === ':');
  }

  /** `index` is that of the macro's name, or of `macro_rules`. */
  private isCallAt(index: number): boolean {
    const { tokens } = this;
    if (tokens.kindAt(index) !== 'identifier' || tokens.textAt(index + 1) !== '!') return false;
    const name = tokens.textAt(index);
    const opener = name === 'macro_rules' ? index + 3 : index + 2;
    return !isKeyword(name) && tokens.kindAt(opener) === 'open';
  }

  /** The first of these tokens after `start` in the same item, outside all brackets. */
  private findAhead(start: number, wanted: readonly string[]): number | undefined {
    const { tokens } = this;
    // Searching the same tokens again would take quadratic time on text that is no Rust.
    if (start < this.searchedUpTo) return undefined;
    let angleDepth = 0;
    let index = start + 1;
    for (; index < tokens.length; index = tokens.lastOf(index) + 1) {
      const text = tokens.textAt(index);
      if (wanted.includes(text) && (angleDepth === 0 || text === ';')) return index;
      const isPastItem = text === ';' || tokens.kindAt(index) === 'close';
      if (isPastItem || ITEM_WORDS.has(text) || this.isFunctionAt(index)) break;
      angleDepth += angleDepthChange(text);
    }
    this.searchedUpTo = index;
    return undefined;
  }

  private visitAttribute(index: number): number {
    const { tokens } = this;
    const opener = tokens.textAt(index + 1) === '!' ? index + 2 : index + 1;
    if (tokens.textAt(opener) !== '[') return index + 1;
    // The grammar takes a `#!` without a bracket on its line for the first line of a script.
    if (opener === index + 2) this.output.write(tokens.rangeOf(index, opener), '#![');
    const closer = tokens.lastOf(opener);
    let next = opener + 1;
    while (tokens.kindAt(next) === 'identifier' || tokens.textAt(next) === '::') next++;
    if (tokens.kindAt(next) === 'open') this.output.blank(tokens.insideOf(next));
    const hasLongValue = tokens.textAt(next) === '=' && closer > next + 2;
    if (hasLongValue) this.output.fillWithName(tokens.rangeOf(next + 1, closer - 1));
    if (this.attributesEnd !== index) this.attributes = [];
    if (opener === index + 1) this.attributes.push(index);
    return closer + 1;
  }

  /** The index after the latest outer attribute. */
  private get attributesEnd(): number | undefined {
    const last = this.attributes.at(-1);
    return last === undefined ? undefined : this.tokens.lastOf(last + 1) + 1;
  }

  private visitWhereClause(index: number): number {
    const end = this.findAhead(index, ['{', ';', '=']);
    if (end === undefined) return index + 1;
    this.output.blank(this.tokens.rangeOf(index, end - 1));
    return end;
  }

  /** A constant or a static. Only what is in brackets goes, so a missing `;` still shows. */
  private visitValue(start: number): number {
    const equalsSign = this.findAhead(start, ['=']);
    const end = equalsSign === undefined ? undefined : this.findAhead(equalsSign, [';']);
    if (equalsSign === undefined || end === undefined) return start + 1;
    for (let index = equalsSign; index < end;) {
      index = this.tokens.kindAt(index) === 'open' ? this.blankBlock(index) : index + 1;
    }
    return end;
  }

  private blankBlock(opener: number): number {
    const { tokens } = this;
    const closer = tokens.lastOf(opener);
    // An index may not be empty.
    if (tokens.textAt(opener) === '[') this.output.fillWithName(tokens.insideOf(opener));
    else this.output.blank(tokens.insideOf(opener));
    let attributeEnd = 0;
    for (let index = opener + 1; index < closer; index++) {
      if (tokens.isAttributeAt(index)) attributeEnd = tokens.lastOf(index + 1);
      const isInAttribute = index < attributeEnd && tokens.kindAt(index) === 'identifier';
      if (!isInAttribute && !this.isCallAt(index)) continue;
      const kind = isInAttribute ? 'attribute' : 'call';
      this.innerWords.push({ ...tokens.rangeOf(index), kind, text: tokens.textAt(index) });
    }
    return closer + 1;
  }

  private visitMacro(name: number): number {
    const { tokens } = this;
    const branches = branchesOf(tokens, name);
    const next = branches && this.unwrapCfgCall(name, branches);
    if (next !== undefined) return next;
    const isDefinition = tokens.textAt(name) === 'macro_rules';
    // The grammar takes the word and its `!` for one token.
    if (isDefinition) this.output.write(tokens.rangeOf(name, name + 1), 'macro_rules!');
    const opener = isDefinition ? name + 3 : name + 2;
    this.output.blank(tokens.insideOf(opener));
    return tokens.lastOf(opener) + 1;
  }

  /** Undefined for a call that does not stand among items. */
  private unwrapCfgCall(name: number, branches: readonly Branch[]): number | undefined {
    const { tokens } = this;
    let pathStart = name;
    while (tokens.textAt(pathStart - 1) === '::') {
      pathStart -= tokens.kindAt(pathStart - 2) === 'identifier' ? 2 : 1;
    }
    const attributes = this.attributesEnd === pathStart ? this.attributes : [];
    const first = attributes[0] ?? pathStart;
    const isItem = BEFORE_ITEM.has(tokens.textAt(first - 1));
    if (!isItem || this.cfgCallDepthAt(first) >= MAX_CFG_CALL_NESTING) return undefined;

    const closer = tokens.lastOf(name + 2);
    const last = tokens.textAt(closer + 1) === ';' ? closer + 1 : closer;
    const outer = attributes.flatMap(index => cfgPredicateAt(tokens, index) ?? []);
    this.cfgCalls.push({
      ...tokens.rangeOf(first, last),
      branches: branches.map(({ opener, predicates }) => ({
        ...tokens.insideOf(opener),
        predicates: [...outer, ...predicates],
      })),
    });
    this.openCalls.push(last);
    // The macro's own words run from the call's start or a branch's end to the next branch.
    const starts = [first, ...branches.map(({ opener }) => tokens.lastOf(opener))];
    starts.forEach((start, position) => {
      const end = branches[position]?.opener ?? last;
      this.output.blank(tokens.rangeOf(start, end));
      this.jumps.set(start, end + 1);
    });
    return this.jumps.get(first);
  }

  private cfgCallDepthAt(index: number): number {
    this.openCalls = this.openCalls.filter(last => last > index);
    return this.openCalls.length;
  }
}

/** Undefined for a text whose brackets do not pair up. */
export function* skeletonOf(text: string): Pausing<Skeleton | undefined> {
  const tokens = yield* TokenList.read(text);
  return tokens && (yield* new SkeletonMaker(tokens).make());
}
