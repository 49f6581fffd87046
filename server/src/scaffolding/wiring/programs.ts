/**
 * Reads a build script or a binary by its tokens, for what it takes from other crates. The index
 * holds neither these files nor any function's body.
 */
import type { Location } from '../../base/ranges';
import type { Source } from '../../project/files/sources';
import { readTokenTrees } from '../../rust/macro-rules';
import {
  bracketOf,
  isToken,
  textOf,
  wholeTokenAt,
  type Group,
  type Token,
  type TokenTree,
} from '../../rust/macro-rules/tokens';
import { decideConditions, type Configuration } from '../../rust/source/cfg';
import { stringIn, withoutComments } from '../../rust/source/token-text';

/** The start of a path, `crate::name`, or a call of a name that was imported so. */
export interface ItemUse {
  readonly crate: Token;
  readonly name: Token;
  /** Present for a call. */
  readonly arguments?: Group;
  /** No `cfg` and no macro can leave it out of this build. */
  readonly isCompiled: boolean;
  /** It is a statement of `main` itself, and the program stops if it fails. */
  readonly mustSucceed: boolean;
}

export interface Program {
  readonly path: string;
  readonly text: string;
  readonly uses: readonly ItemUse[];
  readonly identifiers: readonly Token[];
  readonly strings: readonly Token[];
  /** The literal of each `let` or `const` that binds one. */
  readonly boundStrings: ReadonlyMap<string, Token>;
  /** The names that it declares as modules, or gives with `as`. */
  readonly localNames: ReadonlySet<string>;
  readonly mainBody?: Group;
}

interface Surroundings {
  readonly isCompiled: boolean;
  readonly isInMain: boolean;
}

export const stringOf = (tree: TokenTree | undefined): string | undefined =>
  tree?.kind === 'literal' ? stringIn(tree.text) : undefined;

/** False for a name that was imported, or that stands in an import's braces. */
export const isWrittenWhole = ({ crate, name }: ItemUse): boolean =>
  crate.location.end + '::'.length === name.location.start;

export function locationOfUse(use: ItemUse): Location {
  const { crate, name } = use;
  return isWrittenWhole(use) ? { ...name.location, start: crate.location.start } : name.location;
}

function identifierAt(trees: readonly TokenTree[], index: number): Token | undefined {
  const tree = trees[index];
  return tree?.kind === 'identifier' ? tree : undefined;
}

function argumentsAt(trees: readonly TokenTree[], index: number): Group | undefined {
  const tree = trees[index];
  return tree?.kind === 'group' && bracketOf(tree) === '(' ? tree : undefined;
}

const isPathSeparatorAt = (trees: readonly TokenTree[], index: number): boolean =>
  wholeTokenAt(trees, index).startsWith('::');

function failureStopsAt(trees: readonly TokenTree[], index: number): boolean {
  const isUnwrapped = ['unwrap', 'expect'].includes(textOf(trees[index + 1]));
  return textOf(trees[index]) === '?' || (textOf(trees[index]) === '.' && isUnwrapped);
}

class ProgramReader {
  readonly uses: ItemUse[] = [];
  readonly identifiers: Token[] = [];
  readonly strings: Token[] = [];
  readonly boundStrings = new Map<string, Token>();
  readonly localNames = new Set<string>();
  mainBody?: Group;
  private readonly boundNames = new Set<string>();
  /** The crate that each name was imported from. */
  private readonly imports = new Map<string, Token>();

  constructor(
    private readonly text: string,
    private readonly configuration: Configuration | undefined,
  ) {}

  read(trees: readonly TokenTree[], outer: Surroundings): void {
    let list = outer;
    let statement = outer;
    let statementStart = 0;
    for (const [index, tree] of trees.entries()) {
      if (isToken(tree)) {
        this.readToken(trees, index, statement);
      } else if (tree.kind === 'group' && this.mayLeaveOut(tree)) {
        statement = { ...statement, isCompiled: false };
        if (textOf(trees[index - 1]) === '!') list = statement;
      } else if (tree.kind === 'group') {
        this.readGroup(tree, trees.slice(statementStart, index), statement);
      }
      const continuesWithElse = textOf(trees[index + 1]) === 'else';
      if (textOf(tree) === ';' || (bracketOf(tree) === '{' && !continuesWithElse)) {
        statement = list;
        statementStart = index + 1;
      }
    }
  }

  /** Whether these are the brackets of a `cfg` attribute that does not certainly hold. */
  private mayLeaveOut(group: Group): boolean {
    const [name, predicate] = group.trees;
    if (bracketOf(group) !== '[' || !/^(?:cfg|cfg_attr|test)$/.test(textOf(name))) return false;
    if (textOf(name) !== 'cfg' || predicate?.kind !== 'group') return true;
    const written = this.text.slice(predicate.open.location.end, predicate.close.location.start);
    const decided = decideConditions([withoutComments(written)], this.configuration);
    return decided?.isConditional !== false;
  }

  private readGroup(group: Group, before: readonly TokenTree[], outer: Surroundings): void {
    const words = before.map(textOf);
    const declaresMain = words.some((word, index) => word === 'fn' && words[index + 1] === 'main');
    const isInMain = declaresMain && bracketOf(group) === '{';
    if (isInMain) this.mainBody ??= group;
    const isInMacro = words.at(-1) === '!' || words.at(-2) === '!';
    this.read(group.trees, { isCompiled: outer.isCompiled && !isInMacro, isInMain });
  }

  private readToken(trees: readonly TokenTree[], index: number, around: Surroundings): void {
    const tree = trees[index];
    if (isToken(tree) && stringOf(tree) !== undefined) this.strings.push(tree);
    const word = identifierAt(trees, index);
    if (!word) return;
    this.identifiers.push(word);
    const previous = textOf(trees[index - 1]);
    if (previous === 'mod' || previous === 'as') this.localNames.add(word.text);
    if (/^(?:let|const|static)$/.test(previous)) this.readBinding(word, trees, index);
    const continuesPath = isPathSeparatorAt(trees, index - 2) && identifierAt(trees, index - 3);
    if (continuesPath || previous === '.' || previous === 'fn') return;
    if (isPathSeparatorAt(trees, index + 1)) return this.readPath(word, trees, index + 3, around);
    const crate = this.imports.get(word.text);
    if (crate && argumentsAt(trees, index + 1)) this.add(crate, trees, index, around);
  }

  private readBinding({ text: name }: Token, trees: readonly TokenTree[], index: number): void {
    const isFirst = !this.boundNames.has(name);
    this.boundNames.add(name);
    this.boundStrings.delete(name);
    const end = trees.findIndex((tree, position) => position > index && textOf(tree) === ';');
    const value = trees[end - 1];
    const isLiteral = textOf(trees[end - 2]) === '=' && stringOf(value) !== undefined;
    if (isFirst && isLiteral && isToken(value)) this.boundStrings.set(name, value);
  }

  /** `index` is just past `crate::`. */
  private readPath(
    crate: Token,
    trees: readonly TokenTree[],
    index: number,
    around: Surroundings,
  ): void {
    const next = trees[index];
    if (next?.kind !== 'group') return this.add(crate, trees, index, around);
    for (const position of next.trees.keys()) {
      const startsEntry = position === 0 || textOf(next.trees[position - 1]) === ',';
      if (startsEntry) this.add(crate, next.trees, position, around);
    }
  }

  private add(
    crate: Token,
    trees: readonly TokenTree[],
    index: number,
    around: Surroundings,
  ): void {
    const name = identifierAt(trees, index);
    if (!name) return;
    const { isCompiled, isInMain } = around;
    const mustSucceed = isCompiled && isInMain && failureStopsAt(trees, index + 2);
    const call = argumentsAt(trees, index + 1);
    if (!call) this.imports.set(name.text, crate);
    this.uses.push({ crate, name, arguments: call, isCompiled, mustSucceed });
  }
}

/** Real ones have a few hundred lines. */
const MAX_PROGRAM_LENGTH = 100_000;

/** Undefined for a file that is missing or too long, or whose brackets do not pair up. */
export function readProgram(source: Source, configuration?: Configuration): Program | undefined {
  const { path, text } = source;
  if (source.fault || text.length > MAX_PROGRAM_LENGTH) return undefined;
  const trees = readTokenTrees({ path, text, start: 0 });
  if (!trees.ok) return undefined;
  const reader = new ProgramReader(text, configuration);
  reader.read(trees.value, { isCompiled: true, isInMain: false });
  const { uses, identifiers, strings, boundStrings, localNames, mainBody } = reader;
  return { path, text, uses, identifiers, strings, boundStrings, localNames, mainBody };
}
