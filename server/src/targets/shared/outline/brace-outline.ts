/** Reads the declarations of any language with braces, from a description of their heads. */
import type { Range } from '../../../base/ranges';
import {
  NO_DECLARATIONS,
  type Declaration,
  type DeclarationKind,
  type GeneratedFile,
} from './declaration';
import type { Dialect } from './dialect';
import { C_LEXICON } from './marks';
import { matchedName, Scanner } from './scanner';
import { StatementReader, type Statement, type StatementSyntax } from './statements';

/** Where a statement stands. */
export interface Context {
  readonly parent?: Declaration;
  /** Among entries that commas separate, as in an enum. */
  readonly isInList: boolean;
}

export const inList = ({ isInList }: Context): boolean => isInList;
export const inType = ({ parent }: Context): boolean => parent !== undefined;
export const atTopLevel = ({ parent }: Context): boolean => parent === undefined;

/** One way in which a declaration is written. */
export interface Form {
  readonly kind: DeclarationKind;
  /** Matches a statement's `shape`. It has the flag `d`, a group `name`, and perhaps `owner`. */
  readonly pattern: RegExp;
  readonly when?: (context: Context) => boolean;
  /** Where, after the name, the signature ends and an expression body or an initializer begins. */
  readonly until?: RegExp;
}

export interface Head {
  readonly name: string;
  /** The shape up to the name: annotations, modifiers and keywords. */
  readonly prefix: string;
  /** The whole head as written. */
  readonly text: string;
  readonly parent?: Declaration;
}

export interface BraceSyntax extends Partial<StatementSyntax> {
  /** The first that matches decides. A statement that matches none is skipped. */
  readonly forms: readonly Form[];
  readonly isHidden: (head: Head) => boolean;
  /** Matches the shape of a head whose body is a list with commas, up to its first `;`. */
  readonly headOfList?: RegExp;
  /** Finds the group `name` in one parameter. It has the flag `d`. */
  readonly parameterName?: RegExp;
}

const TOP_LEVEL: Context = { isInList: false };
const KINDS_WITH_MEMBERS: ReadonlySet<DeclarationKind> = new Set([
  'type',
  'extension',
  'group',
  'case',
]);
const OPENS_PARAMETERS = /^[`\s]*(?:<[^(]*>\s*)?\(/;

/** `signature` is the shape from the end of the name, at `offset`, to the end of the head. */
function parameterListIn(signature: string, offset: number): Range | undefined {
  const start = OPENS_PARAMETERS.exec(signature)?.[0].length;
  if (start === undefined) return undefined;
  const end = Math.max(start, signature.indexOf(')', start));
  return { start: offset + start, end: offset + end };
}

class BraceReader {
  private readonly scanner: Scanner;
  private readonly statements: StatementReader;

  constructor(private readonly syntax: BraceSyntax) {
    const { lexicon = C_LEXICON, parameterName } = syntax;
    this.scanner = new Scanner(lexicon, parameterName);
    this.statements = new StatementReader({ ...syntax, lexicon }, this.scanner);
  }

  *declarations(file: GeneratedFile, range: Range, initial: Context): Generator<Declaration> {
    let context = initial;
    let statement = this.statements.read(file.text, range.start, context);
    while (statement.start < range.end) {
      const declaration = this.declarationOf(file, statement, context);
      if (declaration) yield declaration;
      if (declaration?.kind === 'scope' && statement.body)
        yield* this.declarations(file, statement.body, TOP_LEVEL);
      if (statement.terminator === ';') context = { parent: context.parent, isInList: false };
      const next = Math.max(statement.end, statement.start + 1);
      statement = this.statements.read(file.text, next, context);
    }
  }

  /** Each top-level statement, with the comments before it. */
  *stretches({ text }: GeneratedFile): Generator<Range> {
    for (let start = 0; start < text.length;) {
      const statement = this.statements.read(text, start, TOP_LEVEL);
      const end = Math.max(statement.end, statement.start + 1);
      yield { start, end };
      start = end;
    }
  }

  private declarationOf(
    file: GeneratedFile,
    statement: Statement,
    context: Context,
  ): Declaration | undefined {
    const { start, end, shape, doc, body, terminator } = statement;
    const { parent } = context;
    const form = this.syntax.forms.find(
      ({ when, pattern }) => (when?.(context) ?? true) && pattern.test(shape),
    );
    if (!form) return undefined;
    const match = form.pattern.exec(shape);
    const { name, nameRange } = matchedName(match, start);

    const afterName = shape.slice(nameRange.end - start);
    const expressionStart = form.until ? afterName.search(form.until) : -1;
    const hasExpression = expressionStart >= 0;
    const signature = (hasExpression ? afterName.slice(0, expressionStart) : afterName).trimEnd();
    const headEnd = nameRange.end + signature.length;
    const parameterList = parameterListIn(signature, nameRange.end);

    const prefix = shape.slice(0, nameRange.start - start);
    const text = file.text.slice(start, headEnd);
    const isHidden = this.syntax.isHidden({ name, prefix, text, parent });
    const declaration = {
      file,
      kind: form.kind,
      name,
      nameRange,
      start,
      end,
      headEnd,
      doc,
      parameterList,
      terminator,
      isHidden,
      owner: match?.groups?.owner,
      hasBody: body !== undefined || hasExpression,
      members: NO_DECLARATIONS,
      parameters: NO_DECLARATIONS,
    };

    // Most of a file is plumbing, whose parameters and members are never needed.
    const isPlumbing = name.startsWith('FfiConverter') || (isHidden && !parent);
    if (isPlumbing) return declaration;
    if (parameterList) declaration.parameters = this.scanner.parameters(file, parameterList);
    if (body && KINDS_WITH_MEMBERS.has(form.kind)) {
      const isInList = this.syntax.headOfList?.test(shape) ?? false;
      declaration.members = [...this.declarations(file, body, { parent: declaration, isInList })];
    }
    return declaration;
  }
}

export function braceOutline(syntax: BraceSyntax): (file: GeneratedFile) => Iterable<Declaration> {
  const reader = new BraceReader(syntax);
  return file => reader.declarations(file, { start: 0, end: file.text.length }, TOP_LEVEL);
}

/** For a language without a scope around everything, whose top-level statements stand alone. */
export function splitBraceOutline(syntax: BraceSyntax): Pick<Dialect, 'outline' | 'split'> {
  const reader = new BraceReader(syntax);
  return { outline: braceOutline(syntax), split: file => reader.stretches(file) };
}
