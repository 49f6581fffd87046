/** Reads the declarations of any language with braces, from a description of their heads. Bodies are stepped over. */
import type { Range } from '../base/ranges';
import type { GeneratedFile } from '../generators/job';
import type { Declaration, DeclarationKind } from './declaration';
import { C_LEXICON, Marks, matchedName, NO_DECLARATIONS, Scanner, type Lexicon } from './scanning';

export interface Form {
  readonly kind: DeclarationKind;
  /**
   * Has the flag `d`, a group `name`, and perhaps a group `owner`. It is tried on the head's shape: its text with comments,
   * strings and all that is inside brackets turned to blanks.
   */
  readonly pattern: RegExp;
  /** `listed` is true among entries that commas separate. */
  readonly when?: (parent: Declaration | undefined, listed: boolean) => boolean;
  /** Where, after the name, the signature ends and an expression body or an initializer begins. */
  readonly until?: RegExp;
}

export interface Head {
  readonly name: string;
  /** The shape up to the name: annotations, modifiers and keywords. */
  readonly lead: string;
  /** The whole head as written. */
  readonly text: string;
  readonly parent?: Declaration;
}

export interface BraceSyntax {
  /** The first that matches decides; a statement that matches none is passed over. */
  readonly forms: readonly Form[];
  readonly isHidden: (head: Head) => boolean;
  /** A line break ends a statement, unless it is plain that the statement goes on. */
  readonly newlineEnds?: boolean;
  /** Matches the shape of a head whose body, up to its first `;`, holds entries that commas separate. */
  readonly listsEntries?: RegExp;
  /** Matches the start of a comment that documents what follows. */
  readonly docComment?: RegExp;
  readonly lexicon?: Lexicon;
  /** Finds the group `name` in one parameter; has the flag `d`. */
  readonly parameterName?: RegExp;
}

interface Statement extends Range {
  readonly shape: string;
  readonly doc?: Range;
  /** Between the braces. */
  readonly body?: Range;
  readonly terminator?: string;
}

const HOLDS_MEMBERS: ReadonlySet<DeclarationKind> = new Set(['type', 'extension', 'group', 'case']);
const ONLY_MODIFIERS = /^(?:\s*(?:@[\w.:]+(?![\w.:])(?:\( *\))?|public\b|indirect\b))*\s*$/;
const GOES_ON = /\s*(?:[{:=.,]|->)/y;
const NOT_BLANK = /\S/g;
const LIST_AFTER_NAME = /^[`\s]*(?:<[^(]*>\s*)?\(/;

const blanks = (length: number): string => ' '.repeat(Math.max(0, length));

function goesOn(shape: string, text: string, lineEnd: number): boolean {
  GOES_ON.lastIndex = lineEnd;
  return (
    ':=,'.includes(shape.trimEnd().at(-1) ?? ':') ||
    GOES_ON.test(text) ||
    ONLY_MODIFIERS.test(shape)
  );
}

const insideGenerics = (shape: string): boolean =>
  shape.split('<').length > shape.split(/(?<![-=])>/).length;

class BraceReader {
  private readonly marks: Marks;
  private readonly scanner: Scanner;

  constructor(private readonly syntax: BraceSyntax) {
    const lexicon = syntax.lexicon ?? C_LEXICON;
    this.marks = new Marks(lexicon, '([{};,\\n');
    this.scanner = new Scanner(lexicon, syntax.parameterName);
  }

  *declarations(
    file: GeneratedFile,
    within: Range,
    parent?: Declaration,
    listed = false,
  ): Generator<Declaration> {
    for (let at = within.start; ;) {
      const statement = this.statement(file.text, at, listed);
      if (statement.start >= within.end) return;
      at = Math.max(statement.end, statement.start + 1);
      const declaration = this.declaration(file, statement, parent, listed);
      if (statement.terminator === ';') listed = false;
      if (declaration) yield declaration;
      if (declaration?.kind === 'scope' && statement.body)
        yield* this.declarations(file, statement.body);
    }
  }

  /** Passes over blanks and comments, and keeps the docstring that they end in. */
  private lead(text: string, from: number): { start: number; doc?: Range } {
    let doc: Range | undefined;
    for (let at = from; ;) {
      NOT_BLANK.lastIndex = at;
      const start = NOT_BLANK.exec(text)?.index ?? text.length;
      const mark = '/#'.includes(text[start] ?? ' ') ? this.marks.next(text, start) : undefined;
      if (mark?.kind !== 'comment' || mark.start !== start) return { start, doc };
      if ((this.syntax.docComment ?? /^\/\*\*|^\/\/\//).test(text.slice(start, start + 3))) {
        const continues =
          doc?.end === at && text[start + 1] === '/' && /^\r?\n[ \t]*$/.test(text.slice(at, start));
        doc = { start: continues ? doc!.start : start, end: mark.end };
      }
      at = mark.end;
    }
  }

  private statement(text: string, from: number, listed: boolean): Statement {
    const { start, doc } = this.lead(text, from);
    let shape = '';
    for (let at = start; ;) {
      const mark = this.marks.next(text, at) ?? { kind: '}', start: text.length, end: text.length };
      shape += text.slice(at, mark.start);
      at = mark.end;
      if (mark.kind === '{') {
        const close = this.scanner.skipBrackets(text, mark.start);
        const terminator = /^[,;]/.exec(text.slice(close, close + 1))?.[0];
        return {
          start,
          end: close + (terminator?.length ?? 0),
          shape,
          doc,
          body: { start: mark.end, end: close - 1 },
          terminator,
        };
      }
      if (mark.kind === ';' || (mark.kind === ',' && listed && !insideGenerics(shape)))
        return { start, end: at, shape, doc, terminator: mark.kind };
      if (
        mark.kind === '}' ||
        (mark.kind === '\n' && this.syntax.newlineEnds && !goesOn(shape, text, mark.start))
      ) {
        return { start, end: start + shape.trimEnd().length, shape, doc };
      }
      if (mark.kind === '(' || mark.kind === '[') {
        at = this.scanner.skipBrackets(text, mark.start);
        shape += mark.kind + blanks(at - mark.start - 2) + text[at - 1];
      } else {
        shape +=
          mark.kind === 'string'
            ? `"${blanks(at - mark.start - 2)}"`
            : mark.kind === 'comment'
              ? blanks(at - mark.start)
              : mark.kind;
      }
    }
  }

  private declaration(
    file: GeneratedFile,
    statement: Statement,
    parent: Declaration | undefined,
    listed: boolean,
  ): Declaration | undefined {
    const { start, end, shape, doc, body, terminator } = statement;
    const form = this.syntax.forms.find(
      each => (each.when?.(parent, listed) ?? true) && each.pattern.test(shape),
    );
    if (!form) return undefined;
    const match = form.pattern.exec(shape)!;
    const { name, nameRange } = matchedName(match, start);
    const nameEnd = nameRange.end - start;
    const cut = form.until ? shape.slice(nameEnd).search(form.until) : -1;
    const head = (cut < 0 ? shape : shape.slice(0, nameEnd + cut)).trimEnd();
    const open = LIST_AFTER_NAME.exec(head.slice(nameEnd))?.[0].length;
    const inside = nameEnd + (open ?? 0);
    const list =
      open === undefined
        ? undefined
        : { start: start + inside, end: start + Math.max(inside, head.indexOf(')', inside)) };
    const headEnd = start + head.length;
    const hidden = this.syntax.isHidden({
      name,
      lead: shape.slice(0, nameRange.start - start),
      text: file.text.slice(start, headEnd),
      parent,
    });
    // Most of a file is plumbing, whose insides nobody asks for.
    const isPlumbing = name.startsWith('FfiConverter') || (hidden && !parent);
    const declaration = {
      file,
      kind: form.kind,
      name,
      nameRange,
      start,
      end,
      headEnd,
      doc,
      list,
      terminator,
      hidden,
      owner: match.groups?.owner,
      hasBody: body !== undefined || cut >= 0,
      members: NO_DECLARATIONS,
      parameters: list && !isPlumbing ? this.scanner.parameters(file, list) : NO_DECLARATIONS,
    };
    if (body && !isPlumbing && HOLDS_MEMBERS.has(form.kind)) {
      declaration.members = [
        ...this.declarations(file, body, declaration, this.syntax.listsEntries?.test(shape)),
      ];
    }
    return declaration;
  }
}

export function braceOutline(syntax: BraceSyntax): (file: GeneratedFile) => Iterable<Declaration> {
  const reader = new BraceReader(syntax);
  return file => reader.declarations(file, { start: 0, end: file.text.length });
}
