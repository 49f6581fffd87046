/** Reads docs as UniFFI does. They are part of a checksum, so each character counts. */
import type { Location } from '../../../base/ranges';
import { DOC_LISTS_SINCE } from '../../../uniffi/macro-changes';
import { shortVersion } from '../../../uniffi/versions';
import type { Decoration, RustFunction, RustTrait } from '../../source/items';
import type { DocLine } from '../items';
import { readString, withPlainLineEnds, type StringLiteral } from '../syntax/literals';
import { excerptAt, scanTokens, tokensOf, valueOf, type Token } from '../syntax/tokens';
import type { Context } from './context';

const MARKER_LENGTH = '///'.length;
/** JavaScript's `trim` differs from Rust's in two characters. */
const WHITE_SPACE = /\p{White_Space}/u;
const INNER_MARKER = /\/[/*]!|#\s*!/;

function stringOfComment(text: string, { path, start }: Location): StringLiteral {
  const written = text.slice(MARKER_LENGTH, text.startsWith('/*') ? -'*/'.length : undefined);
  const content = withPlainLineEnds(written);
  const contentStart = start + MARKER_LENGTH;
  const location = { path, start: contentStart, end: contentStart + written.length };
  return { content, location, isVerbatim: content === written };
}

/** One doc comment or attribute is trimmed as a whole, and may have several lines. */
function linesOf({ content, location, isVerbatim }: StringLiteral): DocLine[] {
  let start = 0;
  let end = content.length;
  while (start < end && WHITE_SPACE.test(content.charAt(start))) start++;
  while (start < end && WHITE_SPACE.test(content.charAt(end - 1))) end--;
  const lines: DocLine[] = [];
  let lineStart = location.start + start;
  for (const text of content.slice(start, end).split('\n')) {
    const lineLocation = { path: location.path, start: lineStart, end: lineStart + text.length };
    lines.push(isVerbatim ? { text, location: lineLocation } : { text });
    lineStart += text.length + 1;
  }
  return lines;
}

/** `tokens` follow the `=` of a `doc` attribute, or stand in its brackets. */
function stringOfAttribute(
  { gaps, version }: Context,
  tokens: readonly Token[],
  location: Location,
): StringLiteral | undefined {
  const string = readString(tokens);
  if (string) return string;
  if (tokens.some(token => token.text === '!')) {
    gaps.refuse('a doc that a macro writes, which UniFFI cannot read', location);
  } else if (version < DOC_LISTS_SINCE) {
    gaps.refuse(`a \`#[doc(…)]\`, which needs UniFFI ${shortVersion(DOC_LISTS_SINCE)}`, location);
  }
  return undefined;
}

/** The docs above an item. */
export function readDocs(context: Context, item: Decoration): DocLine[] {
  const strings = item.docComments.map(comment => stringOfComment(comment.text, comment));
  for (const attribute of item.attributes) {
    if (attribute.name !== 'doc') continue;
    const string = stringOfAttribute(context, tokensOf(valueOf(attribute)), attribute);
    if (string) strings.push(string);
  }
  // What a macro writes has only attributes, whose places say nothing of their order.
  if (item.docComments.length > 0) {
    strings.sort((first, second) => first.location.start - second.location.start);
  }
  return strings.flatMap(linesOf);
}

export interface LeadingDocs {
  readonly docs: DocLine[];
  /** How many tokens the docs and the other attributes take. */
  readonly length: number;
}

function closingIndex(tokens: readonly Token[], openIndex: number): number {
  let depth = 0;
  for (let index = openIndex; index < tokens.length; index++) {
    if (tokens[index]?.kind === 'open') depth++;
    if (tokens[index]?.kind === 'close' && --depth === 0) return index;
  }
  return tokens.length;
}

/** Reads the doc comments and attributes that `tokens` start with. Inner ones have a `!`. */
export function readLeadingDocs(
  context: Context,
  tokens: readonly Token[],
  style: 'outer' | 'inner',
): LeadingDocs {
  const strings: StringLiteral[] = [];
  const bracketOffset = style === 'inner' ? 2 : 1;
  let length = 0;
  for (let token = tokens[0]; token; token = tokens[length]) {
    if (token.kind === 'comment' && (token.text[2] === '!') === (style === 'inner')) {
      strings.push(stringOfComment(token.text, token.location));
      length++;
      continue;
    }
    const open = length + bracketOffset;
    if (token.text !== '#' || tokens[open]?.text !== '[') break;
    length = closingIndex(tokens, open) + 1;
    const [name, , ...value] = tokens.slice(open + 1, length - 1);
    const string = name?.text === 'doc' && stringOfAttribute(context, value, name.location);
    if (string) strings.push(string);
  }
  return { docs: strings.flatMap(linesOf), length };
}

/** The `//!` lines at the start of a body count as further docs of its item. */
export function readInnerDocs(context: Context, item: RustFunction | RustTrait): DocLine[] {
  if (item.isFromMacro) return [];
  const text = context.index.textAt(item);
  if (!INNER_MARKER.test(text)) return [];
  const tokens = [...scanTokens(excerptAt(item.path, item.start, text))];
  const bodyStart = tokens.findIndex(token => token.text === '{') + 1;
  return bodyStart > 0 ? readLeadingDocs(context, tokens.slice(bodyStart), 'inner').docs : [];
}
