/** Writes token trees as text that parses the same way, and remembers where each token went. */
import { checkOutputLength } from './budget';
import { lexemeAt } from './lexer';
import { BINARY_OPERATORS } from './skip-expressions';
import { bracketOf, textOf, type Fragment, type Group, type Token, type TokenTree } from './tokens';

export interface PrintedToken {
  readonly start: number;
  readonly end: number;
  readonly token: Token;
  /** The group that it opens. */
  readonly group?: Group;
}

export interface PrintedText {
  readonly text: string;
  /** In order. */
  readonly tokens: readonly PrintedToken[];
}

/** How the calling crate spells the `$crate` of a macro from the crate with this id. */
export type CratePath = (id: string) => string;

/** Whether two tokens would be read as something else with no space between them. */
function wouldMerge(previous: Token, text: string): boolean {
  if (previous.isJoint && text.length === 1) return false;
  const first = text.charAt(0);
  if (previous.kind !== 'punctuation') {
    return /[\p{XID_Continue}"'#]/u.test(first) || (first === '.' && /^\d/.test(previous.text));
  }
  // Type arguments may close with `>>`.
  if (previous.text === '>' && first === '>') return false;
  return lexemeAt(previous.text + first, 0).end > 1;
}

/** Whether the tokens around a fragment would bind tighter than an operator inside it. */
function needsParentheses(fragment: Fragment, before?: TokenTree, after?: TokenTree): boolean {
  if (fragment.specifier === 'ty') {
    const isBehindPointer = ['&', 'mut', 'const'].includes(textOf(before));
    const hasBounds = fragment.trees.some(tree => textOf(tree) === '+');
    const isTraitObject = ['dyn', 'impl'].includes(textOf(fragment.trees[0]));
    return isTraitObject && hasBounds && (isBehindPointer || before?.kind === 'lifetime');
  }
  if (fragment.specifier !== 'expr') return false;
  const isOperator = (tree: TokenTree | undefined): boolean =>
    BINARY_OPERATORS.has(textOf(tree)) || ['.', '!', '?', 'as'].includes(textOf(tree));
  const isOperand =
    (isOperator(before) && textOf(before) !== '=') ||
    isOperator(after) ||
    ['(', '['].includes(bracketOf(after));
  return isOperand && fragment.trees.some(isOperator);
}

class Printer {
  text = '';
  readonly tokens: PrintedToken[] = [];
  /** A fragment's first token is spaced as the variable that it replaces was. */
  private spacingOfFragment: boolean | undefined;

  constructor(private readonly cratePath: CratePath) {}

  printAll(trees: readonly TokenTree[]): void {
    trees.forEach((tree, index) => {
      if (tree.kind === 'group') this.printGroup(tree);
      else if (tree.kind === 'fragment')
        this.printFragment(tree, trees[index - 1], trees[index + 1]);
      else this.printToken(tree);
    });
  }

  private printGroup(group: Group): void {
    this.printToken(group.open, group);
    this.printAll(group.trees);
    this.printToken(group.close);
  }

  private printFragment(fragment: Fragment, before?: TokenTree, after?: TokenTree): void {
    const isWrapped = needsParentheses(fragment, before, after);
    this.spacingOfFragment ??= fragment.isSpaced && !isWrapped;
    if (isWrapped) this.text += fragment.isSpaced ? ' (' : '(';
    this.printAll(fragment.trees);
    if (isWrapped) this.text += ')';
    this.spacingOfFragment = undefined;
    // The last `>` of a type may have been the first half of `>=`.
    const last = this.tokens.at(-1);
    if (!last?.token.isJoint) return;
    this.tokens[this.tokens.length - 1] = { ...last, token: { ...last.token, isJoint: false } };
  }

  private printToken(token: Token, group?: Group): void {
    const text = token.crate === undefined ? token.text : this.cratePath(token.crate);
    const previous = this.tokens.at(-1)?.token;
    const isSpaced = this.spacingOfFragment ?? token.isSpaced;
    this.spacingOfFragment = undefined;
    if (previous && (isSpaced || wouldMerge(previous, text))) this.text += ' ';
    const start = this.text.length;
    checkOutputLength(start + text.length);
    this.text += text;
    this.tokens.push({ start, end: this.text.length, token, group });
  }
}

export function print(trees: readonly TokenTree[], cratePath: CratePath): PrintedText {
  const printer = new Printer(cratePath);
  printer.printAll(trees);
  return { text: printer.text, tokens: printer.tokens };
}
