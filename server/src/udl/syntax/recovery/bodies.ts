/** A definition's braces that are missing, and what does not belong between them. */
import { fix, insert } from '../faults';
import type { BlockKeyword } from '../nodes';
import { matchEndAt } from '../patterns';
import { bodyHasClosingBrace, startsType } from '../predicates';
import { unclosedCommentIn } from '../queries';
import { after, before } from '../spans';
import type { TokenReader } from '../token-reader';
import type { Span, SyntaxFix } from '../tree';
import { skipToNextDefinition } from './definitions';
import { reportExtraSeparator } from './lists';

const MAX_QUOTED_HEAD_LENGTH = 60;
const BLANKS_AND_COMMENT = /[ \t]*(?:\/\/[^\r\n]*)?/y;

/** There is no `{`, and no `}` to spare that would show that only the `{` was forgotten. */
export const bodyIsMissing = (reader: TokenReader): boolean =>
  !reader.at('{') && reader.spareClosingBraces() <= reader.bodyDepth;

export function reportMissingBody(reader: TokenReader, { kind, isGuess }: BlockKeyword): undefined {
  const hasSemicolon = reader.at(';');
  const body = kind === 'enum' ? ' { "Other" }' : ' {}';
  const text = hasSemicolon ? body : `${body};`;
  const safe = kind === 'namespace' && !isGuess && hasSemicolon;
  const addBody = fix('Add a body', after(reader.last()), text, { safe });
  const evenEmpty = kind === 'enum' ? '' : ', even an empty one';
  const message = `Each \`${kind}\` needs a body in braces${evenEmpty}.`;
  reader.report('syntax-error', reader.last(), message, addBody);
  if (hasSemicolon) reader.take();
  else if (!reader.startsLine()) skipToNextDefinition(reader);
}

export function reportMissingOpeningBrace(reader: TokenReader): undefined {
  if (reader.startsLine()) {
    reader.reportMissing(' {', 'unclosed-delimiter', 'Expected `{` to open the body.');
  } else {
    reader.reportExpected('`{`');
  }
}

export const memberIsMissing = (reader: TokenReader): boolean =>
  !startsType(reader) && !reader.at('[');

export function skipStrayTokenInBody(reader: TokenReader): void {
  // A lone `;` in a body that never closes has lost its `}`, which `reportUnclosedBody` says.
  if (!reader.at(';')) reader.reportUnexpected('a member');
  else if (bodyHasClosingBrace(reader)) reportExtraSeparator(reader, reader.next());
  reader.take();
}

/** `open` is the body's `{`, or else its keyword. */
export function reportUnclosedBody(reader: TokenReader, open: Span): void {
  // The comment has swallowed the brace, and has an error of its own.
  if (endsInUnclosedComment(reader)) return;
  const message = `Expected \`};\` to close \`${lineUpTo(open)}\`.`;
  reader.report('unclosed-delimiter', reader.last(), message, closeBody(reader));
}

function endsInUnclosedComment(reader: TokenReader): boolean {
  return reader.atEnd() && unclosedCommentIn(reader.piece) !== undefined;
}

function lineUpTo({ piece, end }: Span): string {
  const text = piece.text.slice(Math.max(0, end - MAX_QUOTED_HEAD_LENGTH), end);
  return text.slice(text.lastIndexOf('\n') + 1).trim();
}

function closeBody(reader: TokenReader): SyntaxFix {
  const last = reader.last();
  const isLoneSemicolon = reader.at(';', 0) && reader.startsLine(0);
  if (isLoneSemicolon) return insert('}', before(last));
  const { piece } = reader;
  const end = matchEndAt(BLANKS_AND_COMMENT, piece.text, last.end) ?? last.end;
  return fix('Insert `};`', { piece, start: end, end }, '\n};');
}
