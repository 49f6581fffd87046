/** Shows a declaration in one tidy form, whatever its layout and comments in the file. */
import { codeBlock } from '../../../base/markdown';
import { docText, isDefinition } from '../../syntax/queries';
import { textOf } from '../../syntax/spans';
import type { Argument, Definition, Item, Member, Span, Token, TokenKind } from '../../syntax/tree';
import { codeTokensIn } from '../nodes';
import { docstringMarkdown } from './docstring';

/** More would push the docstring out of an editor's hover. */
const MAX_MEMBERS = 6;
const MAX_WIDTH = 80;
const INDENT = '    ';
const NO_SPACE_BEFORE = new Set<TokenKind>([',', ')', ']', '>', '?', ';', '(', '<', '}']);
const NO_SPACE_AFTER = new Set<TokenKind>(['(', '[', '<', '{']);

function needsSpace(previous: Token, token: Token): boolean {
  if (NO_SPACE_BEFORE.has(token.kind) || NO_SPACE_AFTER.has(previous.kind)) return false;
  return token.start > previous.end || previous.kind === ',';
}

/** A span on one line, without comments. Empty for a part that is not written. */
export function oneLine(span: Span | undefined): string {
  if (!span) return '';
  let text = '';
  let previous: Token | undefined;
  for (const token of codeTokensIn(span)) {
    if (previous && needsSpace(previous, token)) text += ' ';
    text += token.text;
    previous = token;
  }
  return text;
}

/** Joins with spaces, and leaves out what is empty. */
export const joinWords = (...words: (string | undefined)[]): string =>
  words.filter(Boolean).join(' ');

function argumentOrFieldLine(item: Argument | Member): string {
  const optional = item.kind === 'argument' ? item.optionalKeyword?.text : undefined;
  const defaultValue = item.default && `= ${textOf(item.default)}`;
  const typeAndName = joinWords(oneLine(item.type), oneLine(item.name));
  return joinWords(oneLine(item.attributes), optional, typeAndName, defaultValue);
}

/** A callable or a variant, without its attributes. */
function signatureOf(member: Member, maxWidth: number): string {
  const typeAndName = joinWords(oneLine(member.type), oneLine(member.name));
  const head = member.kind === 'constructor' ? 'constructor' : typeAndName;
  if (!member.parentheses) return head;
  const argumentLines = member.arguments.map(argumentOrFieldLine);
  const line = `${head}(${argumentLines.join(', ')})`;
  if (line.length <= maxWidth || argumentLines.length <= 1) return line;
  const wrapped = argumentLines.map(argument => INDENT + argument).join(',\n');
  return `${head}(\n${wrapped}\n)`;
}

const belowAttributes = ({ attributes }: Item, text: string): string =>
  attributes ? `${oneLine(attributes)}\n${text}` : text;

/** A member as one line of its definition's body. */
function memberLine(member: Member): string {
  if (member.kind === 'field') return argumentOrFieldLine(member);
  const signature = signatureOf(member, Infinity);
  return member.attributes ? `${oneLine(member.attributes)} ${signature}` : signature;
}

function bodyText({ members, kind }: Definition): string {
  if (members.length === 0) return '{}';
  const separator = kind === 'enum' ? ',' : ';';
  const lines = members.slice(0, MAX_MEMBERS).map(member => memberLine(member) + separator);
  const hiddenCount = members.length - lines.length;
  if (hiddenCount > 0) lines.push(`// and ${hiddenCount} more`);
  return ['{', ...lines.map(line => INDENT + line), '}'].join('\n');
}

function definitionText(definition: Definition): string {
  const { kind, type, name } = definition;
  const keyword = kind === 'callback' ? 'callback interface' : kind;
  const head = belowAttributes(definition, joinWords(keyword, oneLine(type), oneLine(name)));
  return kind === 'typedef' ? `${head};` : `${head} ${bodyText(definition)};`;
}

function declarationText(item: Item): string {
  if (isDefinition(item)) return definitionText(item);
  if (item.kind === 'argument' || item.kind === 'field') return argumentOrFieldLine(item);
  return belowAttributes(item, signatureOf(item, MAX_WIDTH));
}

/** The declaration, then its docstring, in Markdown. */
export function describeItem(item: Item): string {
  const declaration = codeBlock('udl', declarationText(item));
  if (item.docs.length === 0) return declaration;
  return `${declaration}\n\n${docstringMarkdown(docText(item))}`;
}
