/**
 * Writes a docstring as Markdown that keeps its paragraphs, lists, emphasis and code, and can make
 * nothing else. All markup in the result is written here; every sign of the user's is escaped or
 * stands inside code.
 */
import { codeBlock, inlineCode } from '../../../base/markdown';

const MAX_LENGTH = 10_000;

const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;
const FENCE = /^\s*(`{3,}(?=[^`]*$)|~{3,})\s*([\w+-]*)/;
const CODE_INDENT = /^(?: {4}|\t)/;
const LIST_MARKER = /^( *)([-*+]|\d{1,9}[.)]) +(?=\S)/;
const HEADING = /^#{1,6} +(?=\S)/;
/** At the start of a line, these would begin a list or a rule, or underline a heading. */
const BLOCK_SIGN = /^[-+=]|(?<=^\d+)[.)]/;

const CODE_SPAN = /(?<!`)(?<ticks>`+)(?!`)(?<code>.{1,500}?)(?<!`)\k<ticks>(?!`)/;
const LINK_OR_IMAGE = /!?\[(?<label>[^[\]]{1,200})\]\((?<target>[^\s()]{1,500})\)/;
const RUSTDOC_LINK = /\[`(?<path>[^`]{1,200})`\]/;
const BARE_URL = /<?\b(?<url>(?:https?:\/\/|www\.)[^\s<>`]*[^\s<>`.,;:!?)])>?/;
const EMPHASIS =
  /(?<![\w*])(?<stars>\*\*?|__?)(?<stressed>[A-Za-z0-9](?:[^*_`]{0,200}[A-Za-z0-9])?)\k<stars>(?![\w*])/;

const INLINE_PATTERNS = [CODE_SPAN, LINK_OR_IMAGE, RUSTDOC_LINK, BARE_URL, EMPHASIS];
const INLINE_MARKUP = new RegExp(INLINE_PATTERNS.map(pattern => pattern.source).join('|'), 'g');

/**
 * Besides markup, `:`, `@` and the dot of `www.` would let a renderer find a link in bare text, and
 * `$(` an icon.
 */
const escapeSigns = (text: string): string =>
  text.replace(/[\\`*_[\]<>&|~#$@]|:(?=\S)|(?<=www)\./gi, '\\$&');

function rewriteMarkup({ groups = {} }: RegExpExecArray): string {
  const { code, label, target, path, url, stars, stressed } = groups;
  if (stars && stressed) {
    const mark = '*'.repeat(stars.length);
    return mark + escapeSigns(stressed) + mark;
  }
  if (label && target) return `${rewriteInline(label)} (${inlineCode(target)})`;
  const content = code ?? path ?? url ?? '';
  return inlineCode(content.trim() || ' ');
}

function rewriteInline(text: string): string {
  let result = '';
  let copiedUpTo = 0;
  for (const match of text.matchAll(INLINE_MARKUP)) {
    result += escapeSigns(text.slice(copiedUpTo, match.index));
    const markup = rewriteMarkup(match);
    // Two code spans that touch would join their backticks, and leave what is in them bare.
    if (result.endsWith('`') && markup.startsWith('`')) result += ' ';
    result += markup;
    copiedUpTo = match.index + match[0].length;
  }
  return result + escapeSigns(text.slice(copiedUpTo));
}

function rewriteTextLine(line: string): string {
  const marker = LIST_MARKER.exec(line)?.[0] ?? '';
  const content = line.slice(marker.length).trim();
  if (HEADING.test(content)) {
    const title = escapeSigns(content.replace(HEADING, ''));
    return `\n**${title}**\n`;
  }
  const text = rewriteInline(content).replace(BLOCK_SIGN, '\\$&');
  return marker ? `${marker.trimEnd()} ${text}` : text;
}

/** Lines that are shown as they are written. */
interface VerbatimBlock {
  readonly language: string;
  readonly content: readonly string[];
  /** How many of the docstring's lines it takes, with any fences. */
  readonly lineCount: number;
}

/** The lines from `start` on, up to the first that does not belong. */
function linesWhile(
  lines: readonly string[],
  start: number,
  belongs: (line: string) => boolean,
): string[] {
  const taken: string[] = [];
  for (let index = start; index < lines.length; index++) {
    const line = lines[index];
    if (line === undefined || !belongs(line)) break;
    taken.push(line);
  }
  return taken;
}

function fencedCodeAt(lines: readonly string[], start: number): VerbatimBlock | undefined {
  const [, fence, language] = FENCE.exec(lines[start] ?? '') ?? [];
  if (!fence) return undefined;
  const content = linesWhile(lines, start + 1, line => !line.trimStart().startsWith(fence));
  return { language: language || 'text', content, lineCount: content.length + 2 };
}

function tableAt(lines: readonly string[], start: number): VerbatimBlock | undefined {
  const content = linesWhile(lines, start, line => line.startsWith('|'));
  if (content.length === 0) return undefined;
  return { language: 'text', content, lineCount: content.length };
}

function indentedCodeAt(lines: readonly string[], start: number): VerbatimBlock | undefined {
  const followsText = Boolean(lines[start - 1]?.trim());
  if (followsText || !CODE_INDENT.test(lines[start] ?? '')) return undefined;
  const indented = linesWhile(lines, start, line => line === '' || CODE_INDENT.test(line));
  const content = indented.map(line => line.replace(CODE_INDENT, ''));
  return { language: 'text', content, lineCount: content.length };
}

const shortened = (text: string): string =>
  text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;

export function docstringMarkdown(docstring: string): string {
  const lines = shortened(docstring).split(LINE_BREAK);
  const output: string[] = [];
  let isInList = false;
  let endOfBlock = 0;
  for (const [index, line] of lines.entries()) {
    if (index < endOfBlock) continue;
    // In a list, an indented line continues its entry.
    const block =
      fencedCodeAt(lines, index) ??
      tableAt(lines, index) ??
      (isInList ? undefined : indentedCodeAt(lines, index));
    if (block) {
      output.push('', codeBlock(block.language, block.content.join('\n').trimEnd()), '');
      endOfBlock = index + block.lineCount;
      continue;
    }
    const isUnindentedText = /^\S/.test(line);
    if (LIST_MARKER.test(line)) isInList = true;
    else if (isUnindentedText) isInList = false;
    output.push(rewriteTextLine(line));
  }
  return output.join('\n').trim();
}
