/** What all readers of tree-sitter's nodes need. */
import type { Node } from 'web-tree-sitter';
import type { Location, Range } from '../../base/ranges';
import { countLeading } from '../../base/sorted';
import type { Skeleton } from './skeleton/skeleton';
import { withoutComments } from './token-text';

/** Deeper than this is left unread, so that no file can exhaust the stack. */
const MAX_DEPTH = 64;

export const isComment = (node: Node): boolean =>
  node.type === 'line_comment' || node.type === 'block_comment';

/** The named children, without comments. */
export const childrenOf = (node: Node | null | undefined): Node[] =>
  node?.namedChildren.filter(child => !isComment(child)) ?? [];

/** A macro call that ends in `;` is wrapped in a statement. */
export const unwrapStatement = (node: Node): Node =>
  node.type === 'expression_statement' ? (node.firstNamedChild ?? node) : node;

/** A child that the grammar requires. Its absence is reported as a failure of the parser. */
export function requiredField(node: Node, field: string): Node {
  const child = node.childForFieldName(field);
  if (!child) throw new Error(`a \`${node.type}\` has no \`${field}\``);
  return child;
}

/** What was taken out of a text before it was parsed. */
export interface TextMarks extends Omit<Skeleton, 'text'> {
  readonly errors: readonly Range[];
}

/** The marks that start inside a node. They must be in the order of their starts. */
export function marksIn<Mark extends Range>(marks: readonly Mark[], node: Node): Mark[] {
  if (marks.length === 0) return [];
  // The root leaves out the blank text at a file's start.
  if (node.type === 'source_file') return [...marks];
  const { startIndex, endIndex } = node;
  const first = countLeading(marks, mark => mark.start < startIndex);
  return marks.slice(
    first,
    countLeading(marks, mark => mark.start < endIndex),
  );
}

/** The file that nodes are read from. */
export class SourceFile {
  /** Something was left unread for its nesting. */
  isTooDeep = false;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly marks: TextMarks,
  ) {}

  textOf(node: Node): string {
    return this.text.slice(node.startIndex, node.endIndex);
  }

  /** For a node of several tokens, between which there may be comments. */
  codeOf(node: Node): string {
    return withoutComments(this.textOf(node));
  }

  locate(node: Node): Location {
    return { path: this.path, start: node.startIndex, end: node.endIndex };
  }

  /** Whether a node at this depth may be read. If not, `isTooDeep` is set. */
  allowsDepth(depth: number): boolean {
    if (depth > MAX_DEPTH) this.isTooDeep = true;
    return depth <= MAX_DEPTH;
  }
}
