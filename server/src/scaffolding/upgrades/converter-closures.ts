/** Turns a function of `UniffiCustomTypeConverter` into an option of `custom_type!`. */
import type { FileEdit } from '../../base/edits';
import type { RustIndex } from '../../rust/index/rust-index';
import type { RustFunction } from '../../rust/source/items';
import { TokenList } from '../../rust/source/skeleton/token-list';
import { lastBefore } from '../../rust/source/token-paths';
import { withoutComments } from '../../rust/source/token-text';
import { replaceRust } from '../checks/fixes';

const OPTIONS: ReadonlyMap<string, string> = new Map([
  ['into_custom', 'try_lift'],
  ['from_custom', 'lower'],
]);

const PLAIN_NAME = /^(?!_$)\w+$/;

export interface ConverterTypes {
  /** What `Self` stands for. */
  readonly name: string;
  readonly builtin: string;
}

const hasComment = (text: string): boolean => withoutComments(text) !== text;

/** The block that starts at `opener`, with `Self` and `Self::Builtin` spelt out. */
function blockText(tokens: TokenList, opener: number, types: ConverterTypes): string {
  let text = '';
  let copiedUpTo = tokens.rangeOf(opener).start;
  for (let index = opener; index < tokens.length; index++) {
    if (tokens.textAt(index) !== 'Self') continue;
    const isBuiltin = tokens.textAt(index + 1) === '::' && tokens.textAt(index + 2) === 'Builtin';
    const { start, end } = tokens.rangeOf(index, isBuiltin ? index + 2 : index);
    // A type with arguments needs brackets where an expression starts with it.
    const needsBrackets = tokens.textAt(index + 3) === '::' && types.builtin.includes('<');
    const builtin = needsBrackets ? `<${types.builtin}>` : types.builtin;
    text += tokens.text.slice(copiedUpTo, start) + (isBuiltin ? builtin : types.name);
    copiedUpTo = end;
  }
  return text + tokens.text.slice(copiedUpTo);
}

/** One short expression needs no braces. */
function withoutNeedlessBraces(block: string): string {
  const inside = block.slice(1, -1).trim();
  return inside === '' || /[;\n]/.test(inside) || hasComment(inside) ? block : inside;
}

/** The macro takes only a bare name as a parameter, so any other pattern moves into the block. */
function closureText(pattern: string, block: string): string {
  if (PLAIN_NAME.test(pattern)) return `|${pattern}| ${withoutNeedlessBraces(block)}`;
  const [gap = ' '] = /^\s+/.exec(block.slice(1)) ?? [];
  return `|value| {${gap}let ${pattern} = value;${block.slice(1)}`;
}

function hasWord(tokens: TokenList, word: string): boolean {
  return Array.from({ length: tokens.length }).some((_, index) => tokens.textAt(index) === word);
}

/** Undefined for a function that has no such form. */
export function closureEdits(
  index: RustIndex,
  member: RustFunction,
  types: ConverterTypes,
): FileEdit[] | undefined {
  const option = OPTIONS.get(member.name);
  const [parameter] = member.parameters;
  const tokens = TokenList.of(index.textAt(member));
  if (option === undefined || !parameter || !tokens || !member.hasBody) return undefined;
  const opener = lastBefore(tokens, 0, ['{']) + 1;
  if (hasComment(tokens.text.slice(0, tokens.rangeOf(opener).start))) return undefined;
  // The macro pastes this body into a function with another result. An `impl` has its own `Self`.
  if ((option === 'lower' && hasWord(tokens, 'return')) || hasWord(tokens, 'impl'))
    return undefined;
  const hasLineDocsOnly = member.docComments.every(({ text }) => text.startsWith('///'));
  if (member.attributes.length > 0 || !hasLineDocsOnly) return undefined;

  const beforeType = index.textAt({ ...parameter, end: parameter.type.start });
  const pattern = beforeType.replace(/\s*:\s*$/, '').replace(/\bSelf\b/, types.name);
  const closure = closureText(pattern, blockText(tokens, opener, types));
  // An option can have no docs, so they become plain comments.
  const docs = member.docComments.map(docs => replaceRust({ ...docs, end: docs.start + 1 }, ''));
  return [...docs, replaceRust(member, `${option}: ${closure},`)];
}
