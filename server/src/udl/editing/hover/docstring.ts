/**
 * Writes a docstring as Markdown that keeps its paragraphs, lists, emphasis and code, and can make nothing else. All
 * markup in the result is written here; every sign of the user's is escaped or stands inside code.
 */
import { codeBlock, inlineCode } from '../../../base/markdown';

const MAX_LENGTH = 10_000;
const FENCE = /^\s*(`{3,}(?=[^`]*$)|~{3,})\s*([\w+-]*)/;
const LIST_MARKER = /^( *)([-*+]|\d{1,9}[.)]) +(?=\S)/;
const HEADING = /^#{1,6} +(?=\S)/;

const INLINE = new RegExp(
  [
    /(?<!`)(?<ticks>`+)(?!`)(?<code>.{1,500}?)(?<!`)\k<ticks>(?!`)/,
    /!?\[(?<label>[^[\]]{1,200})\]\((?<target>[^\s()]{1,500})\)/,
    /\[`(?<path>[^`]{1,200})`\]/,
    /<?\b(?<url>(?:https?:\/\/|www\.)[^\s<>`]*[^\s<>`.,;:!?)])>?/,
    /(?<![\w*])(?<stars>\*\*?|__?)(?<stressed>[A-Za-z0-9](?:[^*_`]{0,200}[A-Za-z0-9])?)\k<stars>(?![\w*])/,
  ]
    .map(each => each.source)
    .join('|'),
  'g',
);

/** Besides markup, `:`, `@` and the dot of `www.` would let a renderer find a link in bare text, and `$(` an icon. */
const escapeSigns = (text: string): string =>
  text.replace(/[\\`*_[\]<>&|~#$@]|:(?=\S)|(?<=www)\./gi, '\\$&');

function inline(text: string): string {
  let result = '';
  let done = 0;
  const addCode = (code: string): void => {
    // Two spans that touch would join their backticks, and leave what is in them bare.
    result += (result.endsWith('`') ? ' ' : '') + inlineCode(code);
  };
  for (const { 0: all, index, groups } of text.matchAll(INLINE)) {
    const { code, label, target, path, url, stars, stressed } = groups!;
    result += escapeSigns(text.slice(done, index));
    done = index + all.length;
    if (stars) {
      const mark = '*'.repeat(stars.length);
      result += mark + escapeSigns(stressed!) + mark;
    } else if (label) {
      result += `${inline(label)} (${inlineCode(target!)})`;
    } else {
      addCode((code ?? path ?? url)!.trim() || ' ');
    }
  }
  return result + escapeSigns(text.slice(done));
}

function textLine(line: string): string {
  const [marker = ''] = LIST_MARKER.exec(line) ?? [];
  const rest = line.slice(marker.length).trim();
  if (HEADING.test(rest)) return `\n**${escapeSigns(rest.replace(HEADING, ''))}**\n`;
  return (marker && `${marker.trimEnd()} `) + inline(rest).replace(/^[-+=]|(?<=^\d+)[.)]/, '\\$&');
}

/** The lines from `start` on that pass a test. */
function runOf(lines: readonly string[], start: number, test: (line: string) => boolean): string[] {
  let end = start;
  while (end < lines.length && test(lines[end]!)) end++;
  return lines.slice(start, end);
}

export function docstringMarkdown(docstring: string): string {
  const lines = (
    docstring.length > MAX_LENGTH ? `${docstring.slice(0, MAX_LENGTH)}…` : docstring
  ).split(/\r\n|[\r\n\u2028\u2029]/);
  const written: string[] = [];
  const addBlock = (language: string, block: readonly string[]): void =>
    void written.push('', codeBlock(language, block.join('\n').trimEnd()), '');
  let inList = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    const [, fence, language] = FENCE.exec(line) ?? [];
    if (fence) {
      const block = runOf(lines, index + 1, each => !each.trimStart().startsWith(fence));
      addBlock(language || 'text', block);
      index += block.length + 1;
    } else if (line.startsWith('|')) {
      const table = runOf(lines, index, each => each.startsWith('|'));
      addBlock('text', table);
      index += table.length - 1;
    } else if (!inList && /^(?: {4}|\t)/.test(line) && !lines[index - 1]?.trim()) {
      const block = runOf(lines, index, each => /^(?: {4}|\t|$)/.test(each));
      addBlock(
        'text',
        block.map(each => each.replace(/^(?: {4}|\t)/, '')),
      );
      index += block.length - 1;
    } else {
      if (line.trim()) inList = LIST_MARKER.test(line) || (inList && /^\s/.test(line));
      written.push(textLine(line));
    }
  }
  return written.join('\n').trim();
}
