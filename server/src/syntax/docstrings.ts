/** Gives each `///` run to the item below it, and reports those that UniFFI's parser refuses. */
import { addFault } from './faults';
import { before, cover, indentOf, textOf } from './spans';
import type { Definition, Member, Piece, SyntaxFix, Token } from './tree';

type Owner = Definition | Member;

export function plainCommentFix(docs: readonly Token[], safe: boolean): SyntaxFix {
  const edits = docs.map(doc => ({
    span: doc,
    text: doc.text.replace(/^\/+/, slashes =>
      slashes.length > 3 ? `// ${slashes.slice(3)}` : '//',
    ),
  }));
  return { title: 'Change `///` to `//`', edits, safe };
}

function moveAboveAttributes(docs: readonly Token[], owner: Owner, next: Token): SyntaxFix {
  const run = cover(docs[0]!, docs.at(-1)!);
  const moved = `${textOf(run)}\n${indentOf(owner) ?? ''}`;
  const ownLine = indentOf(run) !== undefined;
  return {
    title: 'Move the docstring above the attributes',
    edits: [
      { span: before(owner), text: moved },
      { span: ownLine ? cover(run, before(next)) : run, text: '' },
    ],
    safe: true,
  };
}

export function attachDocstrings(piece: Piece): void {
  const { tokens } = piece;
  if (!piece.text.includes('///')) return;
  const owners = new Map<number, Owner>();
  const byAttributesEnd = new Map<number, Owner>();
  for (const owner of piece.definitions.flatMap((definition): Owner[] => [
    definition,
    ...definition.members,
  ])) {
    owners.set(owner.start, owner);
    if (owner.attributes) byAttributesEnd.set(owner.attributes.end, owner);
  }
  const report = (docs: readonly Token[], message: string, ...fixes: SyntaxFix[]): void => {
    addFault({ code: 'misplaced-docstring', span: cover(docs[0]!, docs.at(-1)!), message, fixes });
  };
  const otherwiseSound = piece.faults.length === 0;

  let previous: Token | undefined;
  for (let index = 0; index < tokens.length;) {
    const token = tokens[index]!;
    if (token.kind !== 'doc') {
      if (!isPassedOver(token)) previous = token;
      index++;
      continue;
    }
    const first = index;
    while (tokens[index]?.kind === 'doc') index++;
    const docs = tokens.slice(first, index);
    while (tokens[index] && isPassedOver(tokens[index]!)) index++;
    const next = tokens[index];
    const owner = next && owners.get(next.start);
    const decorated = previous && byAttributesEnd.get(previous.end);
    if (next?.kind === 'doc') {
      report(
        docs,
        'UniFFI refuses a plain comment in the middle of a docstring.',
        plainCommentFix(docs, false),
      );
    } else if (owner?.kind === 'typedef') {
      report(
        docs,
        'A `typedef` cannot have a `///` docstring. Use `//`.',
        plainCommentFix(docs, true),
      );
    } else if (owner) {
      owner.docs = docs;
    } else if (next && decorated && decorated.kind !== 'typedef') {
      report(
        docs,
        'A docstring goes above the attributes, not below them.',
        moveAboveAttributes(docs, decorated, next),
        plainCommentFix(docs, false),
      );
    } else if (otherwiseSound) {
      // After another slip the item may have been there and gone unread.
      const inList = previous?.kind === '(' || (previous?.kind === ',' && next?.kind !== '}');
      const message = inList
        ? 'An argument cannot have a `///` docstring. Use `//`.'
        : 'This `///` docstring has no item below it. Use `//`.';
      report(docs, message, plainCommentFix(docs, true));
    }
  }
}

const isPassedOver = (token: Token): boolean =>
  token.kind === 'line-comment' || token.kind === 'block-comment' || token.kind === 'junk';
