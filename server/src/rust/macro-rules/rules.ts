/** Reads the rules of a `macro_rules!`. A rule has a pattern and a template. */
import { exceed, fail, MAX_REPETITIONS } from './budget';
import {
  bracketOf,
  isToken,
  SPECIFIERS,
  textOf,
  wholeTokenAt,
  widthAt,
  type Group,
  type Specifier,
  type Token,
  type TokenTree,
} from './tokens';

/** `$( … ),*` */
export interface Repetition {
  readonly kind: 'repetition';
  readonly parts: readonly Part[];
  /** Empty, or the trees of one whole token. */
  readonly separator: readonly TokenTree[];
  readonly operator: '*' | '+' | '?';
  /** The variables in it, at any depth. */
  readonly names: ReadonlySet<string>;
}

export interface Variable {
  readonly kind: 'variable';
  readonly dollar: Token;
  readonly name: Token;
  /** Only in a pattern. */
  readonly specifier?: Specifier;
}

export type Part =
  /** One whole token, or a fragment that the defining macro put here. */
  | { readonly kind: 'verbatim'; readonly trees: readonly TokenTree[] }
  | { readonly kind: 'group'; readonly group: Group; readonly parts: readonly Part[] }
  | Variable
  | Repetition;

export interface Rule {
  readonly pattern: readonly Part[];
  readonly template: readonly Part[];
}

/** What a definition takes from its crate. */
export interface DefiningCrate {
  /** Any text that tells it from other crates. `$crate` carries it. */
  readonly id: string;
  readonly edition: number;
}

function namesIn(parts: readonly Part[]): string[] {
  return parts.flatMap(part => {
    if (part.kind === 'variable') return [part.name.text];
    if (part.kind === 'repetition') return [...part.names];
    return part.kind === 'group' ? namesIn(part.parts) : [];
  });
}

const isRepetitionOperator = (text: string): text is Repetition['operator'] =>
  text === '*' || text === '+' || text === '?';

/** A part, and the index of the tree after it. */
interface ReadPart {
  readonly part?: Part;
  readonly end: number;
}

/** Reads one side of one rule. */
class PartReader {
  private repetitions = 0;

  constructor(
    private readonly side: keyof Rule,
    private readonly crate: DefiningCrate,
  ) {}

  read(trees: readonly TokenTree[]): Part[] {
    const parts: Part[] = [];
    for (let index = 0; index < trees.length;) {
      const { part, end } = this.partAt(trees, index);
      if (part) parts.push(part);
      index = end;
    }
    return parts;
  }

  private partAt(trees: readonly TokenTree[], index: number): ReadPart {
    const tree = trees[index];
    const next = trees[index + 1];
    if (tree?.kind === 'group') {
      return { part: { kind: 'group', group: tree, parts: this.read(tree.trees) }, end: index + 1 };
    }
    if (isToken(tree) && tree.text === '$') {
      if (next?.kind === 'identifier') return this.variableAt(trees, index, tree, next);
      if (next?.kind === 'group') return this.repetitionAt(trees, index, next);
    }
    if (this.side === 'pattern' && textOf(tree) === '#' && isDocComment(next)) {
      return { end: index + 2 };
    }
    const end = index + widthAt(trees, index);
    return { part: { kind: 'verbatim', trees: trees.slice(index, end) }, end };
  }

  private variableAt(
    trees: readonly TokenTree[],
    index: number,
    dollar: Token,
    name: Token,
  ): ReadPart {
    if (name.text === 'crate') {
      const token = { ...name, text: '$crate', isSpaced: dollar.isSpaced, crate: this.crate.id };
      return { part: { kind: 'verbatim', trees: [token] }, end: index + 2 };
    }
    const variable: Variable = { kind: 'variable', dollar, name };
    if (this.side === 'template') return { part: variable, end: index + 2 };
    const written = textOf(trees[index + 2]) === ':' ? textOf(trees[index + 3]) : '';
    const specifier = SPECIFIERS.find(known => known === written);
    if (!specifier) fail('invalid', `\`$${name.text}\` has no valid fragment specifier`);
    return { part: { ...variable, specifier: this.meaningOf(specifier) }, end: index + 4 };
  }

  private meaningOf(specifier: Specifier): Specifier {
    if (specifier === 'pat' && this.crate.edition < 2021) return 'pat_param';
    if (specifier === 'expr' && this.crate.edition < 2024) return 'expr_2021';
    return specifier;
  }

  private repetitionAt(trees: readonly TokenTree[], index: number, group: Group): ReadPart {
    if (bracketOf(group) !== '(') fail('unsupported', 'it uses the unstable syntax `${…}`');
    if (this.side === 'pattern' && ++this.repetitions > MAX_REPETITIONS) {
      exceed(`one of its patterns has more than ${MAX_REPETITIONS} repetitions`);
    }
    const start = index + 2;
    const hasSeparator = !isRepetitionOperator(wholeTokenAt(trees, start));
    const separatorEnd = hasSeparator ? start + widthAt(trees, start) : start;
    const operator = wholeTokenAt(trees, separatorEnd);
    if (!isRepetitionOperator(operator)) fail('invalid', 'a repetition has no `*`, `+` or `?`');
    const parts = this.read(group.trees);
    const separator = trees.slice(start, separatorEnd);
    const names = new Set(namesIn(parts));
    const part: Repetition = { kind: 'repetition', parts, separator, operator, names };
    return { part, end: separatorEnd + 1 };
  }
}

/** Whether these are the brackets of the attribute that a doc comment became. */
function isDocComment(tree: TokenTree | undefined): boolean {
  const value = tree?.kind === 'group' ? tree.trees[2] : undefined;
  return isToken(value) && value.addedPrefix !== undefined;
}

/** A defining macro may give a template as a `block`. */
function groupIn(tree: TokenTree | undefined): Group | undefined {
  const inner = tree?.kind === 'fragment' ? tree.trees[0] : tree;
  return inner?.kind === 'group' ? inner : undefined;
}

/** `body` is the brackets after `macro_rules! name`. */
export function readRules(body: Group, crate: DefiningCrate): Rule[] {
  const { trees } = body;
  const rules: Rule[] = [];
  // A rule is five trees: the pattern, `=`, `>`, the template and `;`.
  for (let index = 0; index < trees.length; index += 5) {
    const pattern = groupIn(trees[index]);
    const template = groupIn(trees[index + 3]);
    const hasArrow = wholeTokenAt(trees, index + 1) === '=>';
    const isEnded = index + 4 === trees.length || textOf(trees[index + 4]) === ';';
    if (!pattern || !template || !hasArrow || !isEnded) {
      fail('invalid', 'one of its rules does not have the form `(…) => {…};`');
    }
    rules.push({
      pattern: new PartReader('pattern', crate).read(pattern.trees),
      template: new PartReader('template', crate).read(template.trees),
    });
  }
  return rules;
}
