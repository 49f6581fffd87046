/** Small questions about syntax that several editing features ask. */
import { isComment, tokensIn } from '../syntax/spans';
import type { SyntaxTree } from '../syntax/syntax-tree';
import type { Definition, Item, Name, Piece, Span, Token } from '../syntax/tree';

export type Named<Node extends Item> = Node & { readonly name: Name };

export const hasName = <Node extends Item>(item: Node): item is Named<Node> =>
  item.name !== undefined;

/** Whether a definition declares a type. */
export const isTypeDeclaration = (definition: Definition): definition is Named<Definition> =>
  definition.kind !== 'namespace' && hasName(definition);

/** Whether a definition has no syntax error, up to and including its `;`. */
export function parsesCompletely(definition: Definition): boolean {
  // An unclosed comment can swallow the end without marking the definition as broken.
  const hasSemicolon = definition.piece.text[definition.end - 1] === ';';
  const isClosed = definition.kind === 'typedef' || definition.close !== undefined;
  return !definition.broken && hasSemicolon && isClosed;
}

/** The tokens of a span that are not comments. */
export const codeTokensIn = (span: Span): Token[] =>
  tokensIn(span).filter(token => !isComment(token));

export interface PieceInFile {
  readonly piece: Piece;
  /** Where the piece starts in the file. */
  readonly offset: number;
}

/** For a pass over a whole file, in which `rangeOf` would search for each piece again. */
export function piecesWithOffsets(tree: SyntaxTree): PieceInFile[] {
  let nextOffset = 0;
  return tree.pieces.map(piece => {
    const offset = nextOffset;
    nextOffset += piece.text.length;
    return { piece, offset };
  });
}
