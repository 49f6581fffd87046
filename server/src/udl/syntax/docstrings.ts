/** Gives each docstring to the item below it, and reports those that UniFFI's parser refuses. */
import { addFault, type FixOptions } from './faults';
import { before, cover, indentOf, textOf } from './spans';
import type { Definition, Member, Piece, Span, SyntaxFix, Token } from './tree';

type Owner = Definition | Member;

/**
 * Consecutive `///` lines. Their neighbours are the nearest tokens but for plain comments and junk.
 */
interface Docstring {
  readonly lines: [Token, ...Token[]];
  readonly previous: Token | undefined;
  /** May be the first line of another docstring. */
  next: Token | undefined;
}

const isIgnored = (token: Token): boolean =>
  token.kind === 'line-comment' || token.kind === 'block-comment' || token.kind === 'junk';

function findDocstrings(tokens: readonly Token[]): Docstring[] {
  const docstrings: Docstring[] = [];
  let latest: Docstring | undefined;
  let previous: Token | undefined;
  let followsDocLine = false;
  for (const token of tokens) {
    const isDocLine = token.kind === 'doc';
    if (latest && isDocLine && followsDocLine) {
      latest.lines.push(token);
    } else if (!isIgnored(token)) {
      if (latest) latest.next ??= token;
      if (isDocLine) {
        latest = { lines: [token], previous, next: undefined };
        docstrings.push(latest);
      } else {
        previous = token;
      }
    }
    followsDocLine = isDocLine;
  }
  return docstrings;
}

/** Finds definitions and members by the tokens around a docstring. */
class Owners {
  private readonly byStart = new Map<number, Owner>();
  private readonly byAttributesEnd = new Map<number, Owner>();

  constructor(piece: Piece) {
    for (const definition of piece.definitions) {
      this.add(definition);
      for (const member of definition.members) this.add(member);
    }
  }

  private add(owner: Owner): void {
    this.byStart.set(owner.start, owner);
    if (owner.attributes) this.byAttributesEnd.set(owner.attributes.end, owner);
  }

  below({ next }: Docstring): Owner | undefined {
    return next && this.byStart.get(next.start);
  }

  withAttributesAbove({ previous }: Docstring): Owner | undefined {
    return previous && this.byAttributesEnd.get(previous.end);
  }
}

export function attachDocstrings(piece: Piece): void {
  if (!piece.text.includes('///')) return;
  const owners = new Owners(piece);
  const hasOtherFaults = piece.faults.length > 0;
  for (const docstring of findDocstrings(piece.tokens)) {
    const owner = owners.below(docstring);
    if (owner && owner.kind !== 'typedef') {
      owner.docs = docstring.lines;
      continue;
    }
    const { next } = docstring;
    const ownerAbove = owners.withAttributesAbove(docstring);
    if (next?.kind === 'doc') {
      reportInterrupted(docstring);
    } else if (owner) {
      reportOnTypedef(docstring);
    } else if (next && ownerAbove && ownerAbove.kind !== 'typedef') {
      reportBelowAttributes(docstring, ownerAbove, next);
    } else if (!hasOtherFaults) {
      // With another fault, the item may be there but unread.
      reportWithoutItem(docstring);
    }
  }
}

const spanOf = ({ lines }: Docstring): Span => cover(lines[0], lines.at(-1) ?? lines[0]);

function report(docstring: Docstring, message: string, ...fixes: SyntaxFix[]): void {
  addFault({ code: 'misplaced-docstring', span: spanOf(docstring), message, fixes });
}

function reportInterrupted(docstring: Docstring): void {
  const message = 'UniFFI refuses a plain comment in the middle of a docstring.';
  report(docstring, message, toPlainComments(docstring.lines, { safe: false }));
}

function reportOnTypedef(docstring: Docstring): void {
  const message = 'A `typedef` cannot have a `///` docstring. Use `//`.';
  report(docstring, message, toPlainComments(docstring.lines, { safe: true }));
}

function reportBelowAttributes(docstring: Docstring, owner: Owner, next: Token): void {
  const span = spanOf(docstring);
  const startsLine = indentOf(span) !== undefined;
  const insertion = { span: before(owner), text: `${textOf(span)}\n${indentOf(owner) ?? ''}` };
  const removal = { span: startsLine ? cover(span, before(next)) : span, text: '' };
  const title = 'Move the docstring above the attributes';
  const move = { title, edits: [insertion, removal], safe: true };
  const message = 'A docstring goes above the attributes, not below them.';
  report(docstring, message, move, toPlainComments(docstring.lines, { safe: false }));
}

function reportWithoutItem(docstring: Docstring): void {
  const { previous, next, lines } = docstring;
  const isOnArgument = previous?.kind === '(' || (previous?.kind === ',' && next?.kind !== '}');
  const message = isOnArgument
    ? 'An argument cannot have a `///` docstring. Use `//`.'
    : 'This `///` docstring has no item below it. Use `//`.';
  report(docstring, message, toPlainComments(lines, { safe: true }));
}

export function toPlainComments(lines: readonly Token[], { safe }: FixOptions): SyntaxFix {
  const edits = lines.map(line => ({ span: line, text: asPlainComment(line.text) }));
  return { title: 'Change `///` to `//`', edits, safe };
}

function asPlainComment(docLine: string): string {
  const content = docLine.slice('///'.length);
  // Without the space, `////` would still be a docstring.
  return content.startsWith('/') ? `// ${content}` : `//${content}`;
}
