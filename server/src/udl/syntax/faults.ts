/** Records syntax errors, and makes their fixes. */
import { MAX_FINDINGS_PER_FILE } from '../../base/limits';
import type { Piece, Span, SyntaxFault, SyntaxFix, Token } from './tree';

const MAX_QUOTED_LENGTH = 60;

export interface FixOptions {
  /** The fix is the only right one, so it may be applied without review. */
  readonly safe: boolean;
}

/** The piece has more faults than can be shown, and further ones are not kept. */
export const hasTooManyFaults = (piece: Piece): boolean =>
  piece.faults.length > MAX_FINDINGS_PER_FILE;

export function addFault(fault: SyntaxFault): void {
  const { piece } = fault.span;
  if (!hasTooManyFaults(piece)) piece.faults.push(fault);
}

export function fix(title: string, span: Span, text: string, options?: FixOptions): SyntaxFix {
  return { title, edits: [{ span, text }], safe: options?.safe ?? false };
}

export const changeTo = (span: Span, text: string, options?: FixOptions): SyntaxFix =>
  fix(`Change to \`${text}\``, span, text, options);

export const insert = (text: string, place: Span, options?: FixOptions): SyntaxFix =>
  fix(`Insert \`${text}\``, place, text, options);

export const removeToken = (token: Token): SyntaxFix =>
  fix(`Remove \`${token.text}\``, token, '', { safe: true });

/** How a message names a token. */
export function describe(token: Token | undefined): string {
  if (!token) return 'the end of the file';
  if (token.kind === 'string') return 'a string';
  const ellipsis = token.text.length > MAX_QUOTED_LENGTH ? '…' : '';
  return `\`${token.text.slice(0, MAX_QUOTED_LENGTH)}${ellipsis}\``;
}
