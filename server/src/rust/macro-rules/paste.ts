/** Does what the `paste!` of the crates paste and pastey does: it joins tokens into one. */
import type { Location } from '../../base/ranges';
import { withoutRawPrefix } from '../identifiers';
import { checkOutputLength, fail } from './budget';
import { lexemeAt } from './lexer';
import {
  bracketOf,
  fragmentOf,
  groupOf,
  isToken,
  textOf,
  wholeTokenAt,
  type Group,
  type Token,
  type TokenTree,
} from './tokens';

/** Unlike heck, it starts a word at every capital. */
const snakeCase = (text: string): string =>
  text.replace(/(?<=[^_])\p{Uppercase}/gu, '_$&').toLowerCase();

/** Keeps the underscores. */
function capitalizeWords(text: string): string {
  const characters = [...text];
  const recase = (character: string, index: number): string => {
    const previous = characters[index - 1] ?? '_';
    if (previous === '_') return character.toUpperCase();
    return /\p{Uppercase}/u.test(previous) ? character.toLowerCase() : character;
  };
  return characters.map(recase).join('');
}

const camelCase = (text: string): string => capitalizeWords(text).replaceAll('_', '');

const MODIFIERS = new Map<string, (text: string) => string>([
  ['lower', text => text.toLowerCase()],
  ['upper', text => text.toUpperCase()],
  ['snake', snakeCase],
  ['camel', camelCase],
  ['upper_camel', camelCase],
  ['lower_camel', text => camelCase(text).replace(/^./u, first => first.toLowerCase())],
  ['camel_edge', text => capitalizeWords(text).replace(/(?<=[^_])_/g, '')],
]);

const withoutFragments = (trees: readonly TokenTree[]): TokenTree[] =>
  trees.flatMap(tree => (tree.kind === 'fragment' ? withoutFragments(tree.trees) : [tree]));

type Spelling = (token: Token) => string;

function spellInName({ kind, text }: Token): string {
  if (kind !== 'literal') return withoutRawPrefix(text);
  return text.replace(/^r?"|^'|["']$/g, '').replaceAll('-', '_');
}

function spellInString({ kind, text }: Token): string {
  if (kind !== 'literal' || !text.includes('"')) return withoutRawPrefix(text);
  const content = text.slice(text.indexOf('"') + 1, text.lastIndexOf('"'));
  return text.startsWith('"') ? content : content.replace(/["\\]/g, '\\$&');
}

/** pastey's `:replace(from, to)`. */
function replaceIn(text: string, list: TokenTree | undefined, spell: Spelling): string {
  const [from, , to] = list?.kind === 'group' ? withoutFragments(list.trees) : [];
  if (!isToken(from) || !isToken(to)) fail('invalid', '`:replace` needs two arguments');
  const pieces = text.split(spell(from));
  checkOutputLength(pieces.length * to.text.length);
  return pieces.join(spell(to));
}

function joinSegments(trees: readonly TokenTree[], spell: Spelling): string {
  const segments: string[] = [];
  let length = 0;
  const add = (segment: string): void => {
    // A segment counts again for each modifier, which bounds the work as well as the result.
    length += segment.length;
    checkOutputLength(length);
    segments.push(segment);
  };
  for (let index = 0; index < trees.length; index++) {
    const tree = trees[index];
    const next = textOf(trees[index + 1]);
    if (textOf(tree) === 'env' && next === '!') {
      fail('unsupported', 'it pastes an environment variable');
    } else if (textOf(tree) === ':' && next === 'replace') {
      index += 2;
      add(replaceIn(segments.pop() ?? '', trees[index], spell));
    } else if (textOf(tree) === ':') {
      const modify = MODIFIERS.get(next) ?? fail('unsupported', 'it uses an unknown modifier');
      index++;
      add(modify(segments.pop() ?? ''));
    } else if (isToken(tree) && tree.kind !== 'punctuation') {
      add(spell(tree));
    } else {
      fail('invalid', 'it pastes something that is neither a name nor a literal');
    }
  }
  return segments.join('');
}

/** Where the first token that a macro put into these brackets was written, if there is one. */
function locationOfPasted(brackets: Group, trees: readonly TokenTree[]): Location {
  const whole = { ...brackets.open.location, end: brackets.close.location.end };
  const isOutside = ({ path, start }: Location): boolean =>
    path !== whole.path || start < whole.start || start > whole.end;
  const locations = trees.filter(isToken).map(token => token.location);
  return locations.find(isOutside) ?? whole;
}

const isPasteGroup = (group: Group): boolean =>
  bracketOf(group) === '[' &&
  group.trees.length > 2 &&
  textOf(group.trees[0]) === '<' &&
  textOf(group.trees.at(-1)) === '>';

function pasteName(group: Group): Token {
  const trees = withoutFragments(group.trees.slice(1, -1));
  // pastey makes a raw identifier of `[<# name>]`.
  const isRaw = textOf(trees[0]) === '#';
  const name = joinSegments(isRaw ? trees.slice(1) : trees, spellInName);
  const text = isRaw ? `r#${name}` : name;
  const { kind, end } = lexemeAt(`${text} `, 0);
  const isWord = kind === 'identifier' || kind === 'lifetime' || kind === 'literal';
  if (!isWord || end !== text.length) fail('invalid', 'what it pastes is not a valid name');
  return { kind, text, location: locationOfPasted(group, trees), isSpaced: group.open.isSpaced };
}

function isStringLike(tree: TokenTree): boolean {
  if (tree.kind === 'group') return false;
  if (tree.kind === 'fragment') return tree.trees.length === 1 && tree.trees.every(isStringLike);
  if (tree.kind === 'punctuation') return tree.text === ':' && !tree.isJoint;
  return tree.kind !== 'literal' || !/^[b']/.test(tree.text);
}

function splitAfterCommas(trees: readonly TokenTree[]): TokenTree[][] {
  let current: TokenTree[] = [];
  const entries = [current];
  for (const tree of trees) {
    current.push(tree);
    if (textOf(tree) !== ',') continue;
    current = [];
    entries.push(current);
  }
  return entries;
}

/** Joins the value of `doc = "a" b`, also inside a list such as `cfg_attr(…)`. */
function pasteInAttribute(trees: readonly TokenTree[], brackets: Group): readonly TokenTree[] {
  const pathEnd = trees.findIndex(tree => tree.kind !== 'identifier' && textOf(tree) !== ':');
  if (pathEnd < 1) return trees;
  const list = trees[pathEnd];
  if (list?.kind === 'group' && bracketOf(list) === '(') {
    const entries = splitAfterCommas(list.trees).flatMap(entry => pasteInAttribute(entry, list));
    return trees.with(pathEnd, groupOf(list, entries));
  }
  const end = textOf(trees.at(-1)) === ',' ? trees.length - 1 : trees.length;
  const value = trees.slice(pathEnd + 1, end);
  const isJoinable = value.length > 1 && value.every(isStringLike);
  if (wholeTokenAt(trees, pathEnd) !== '=' || !isJoinable) return trees;
  const text = `"${joinSegments(withoutFragments(value), spellInString)}"`;
  const location = locationOfPasted(brackets, []);
  const string: Token = { kind: 'literal', text, location, isSpaced: true };
  return trees.toSpliced(pathEnd + 1, value.length, string);
}

function followsHash(trees: readonly TokenTree[], index: number): boolean {
  const previous = textOf(trees[index - 1]);
  return previous === '#' || (previous === '!' && textOf(trees[index - 2]) === '#');
}

export function paste(trees: readonly TokenTree[]): TokenTree[] {
  return trees.map((tree, index) => {
    if (isToken(tree)) return tree;
    if (tree.kind === 'fragment') {
      return { ...fragmentOf(tree.specifier, paste(tree.trees)), isSpaced: tree.isSpaced };
    }
    if (isPasteGroup(tree)) return pasteName(tree);
    const content = paste(tree.trees);
    const isAttribute = bracketOf(tree) === '[' && followsHash(trees, index);
    return groupOf(tree, isAttribute ? pasteInAttribute(content, tree) : content);
  });
}
