/** Shows a declaration in one tidy form, whatever its layout and comments in the file. */
import { codeBlock } from '../../../base/markdown';
import { docText, isDefinition } from '../../syntax/queries';
import { isComment, textOf, tokensIn } from '../../syntax/spans';
import type { Argument, Definition, Item, Member, Span, TokenKind } from '../../syntax/tree';
import { docstringMarkdown } from './docstring';

/** More would push the docstring out of an editor's hover. */
const MAX_MEMBERS = 6;
const MAX_WIDTH = 80;
const INDENT = '    ';
const NO_SPACE_BEFORE: ReadonlySet<TokenKind> = new Set([
  ',',
  ')',
  ']',
  '>',
  '?',
  ';',
  '(',
  '<',
  '}',
]);
const NO_SPACE_AFTER: ReadonlySet<TokenKind> = new Set(['(', '[', '<', '{']);

/** A span on one line, without comments. */
export function oneLine(span: Span | undefined): string {
  let text = '';
  let previous: TokenKind | undefined;
  let end = 0;
  for (const token of span ? tokensIn(span) : []) {
    if (isComment(token)) continue;
    const apart = token.start > end || previous === ',';
    if (previous && apart && !NO_SPACE_BEFORE.has(token.kind) && !NO_SPACE_AFTER.has(previous))
      text += ' ';
    text += token.text;
    [previous, end] = [token.kind, token.end];
  }
  return text;
}

const words = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' ');

function valueLine(item: Argument | Member): string {
  const optional = 'optionalKeyword' in item ? item.optionalKeyword?.text : undefined;
  return words(
    oneLine(item.attributes),
    optional,
    oneLine(item.type),
    oneLine(item.name),
    item.default && `= ${textOf(item.default)}`,
  );
}

function memberLine(member: Member, mayWrap: boolean): string {
  if (member.kind === 'field') return valueLine(member);
  const head =
    member.kind === 'constructor'
      ? 'constructor'
      : words(oneLine(member.type), oneLine(member.name));
  const list = member.arguments.map(valueLine);
  const line = member.parentheses ? `${head}(${list.join(', ')})` : head;
  const wraps = mayWrap && line.length > MAX_WIDTH && list.length > 1;
  const attributes = member.attributes ? oneLine(member.attributes) + (mayWrap ? '\n' : ' ') : '';
  return attributes + (wraps ? `${head}(\n${INDENT}${list.join(`,\n${INDENT}`)}\n)` : line);
}

function headLines(definition: Definition): string {
  const keyword = definition.kind === 'callback' ? 'callback interface' : definition.kind;
  const head = words(keyword, oneLine(definition.type), oneLine(definition.name));
  return definition.attributes ? `${oneLine(definition.attributes)}\n${head}` : head;
}

function definitionLines(definition: Definition): string {
  const { members, kind } = definition;
  if (kind === 'typedef') return `${headLines(definition)};`;
  const lines = members
    .slice(0, MAX_MEMBERS)
    .map(member => memberLine(member, false) + (kind === 'enum' ? ',' : ';'));
  if (members.length > MAX_MEMBERS) lines.push(`// and ${members.length - MAX_MEMBERS} more`);
  return `${headLines(definition)} {${lines.map(line => `\n${INDENT}${line}`).join('')}${lines.length > 0 ? '\n' : ''}};`;
}

export function declarationText(item: Item): string {
  if (isDefinition(item)) return definitionLines(item);
  return item.kind === 'argument' ? valueLine(item) : memberLine(item, true);
}

/** The declaration, then its docstring. */
export function describeItem(item: Item): string {
  const declaration = codeBlock('udl', declarationText(item));
  return item.docs.length > 0
    ? `${declaration}\n\n${docstringMarkdown(docText(item))}`
    : declaration;
}
