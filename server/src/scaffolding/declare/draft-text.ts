/** Lays drafts out as UDL, in the file's own habits. */
import { docComment, indented } from '../text/layout';
import type { LeftOut, MemberDraft, TypeDraft } from './drafts';
import type { Habits } from './habits';

/** The columns that one level of a tab takes. */
const TAB_WIDTH = 4;

const widthInBody = ({ width, indent }: Habits): number =>
  width - (indent === '\t' ? TAB_WIDTH : indent.length);

/** Such as "[`Basket`]: crate::Basket", which only rustdoc can follow. */
const LINK_TO_RUST_PATH = /^ *\[[^\]\n]+\]: *`?\w+(?:::\w+)+(?:\(\))?`? *(?:\n|$)/gm;

const docsText = (docs: string): string =>
  docComment(docs.replace(LINK_TO_RUST_PATH, '').trimEnd());

function attributeList(attributes: readonly string[], { isInline }: { isInline: boolean }): string {
  if (attributes.length === 0) return '';
  return `[${attributes.join(', ')}]${isInline ? ' ' : '\n'}`;
}

function signatureOf({ kind, head, arguments: parameters }: MemberDraft, habits: Habits): string {
  if (!parameters) return head + (kind === 'variant' ? ',' : ';');
  const oneLine = `${head}(${parameters.join(', ')});`;
  if (parameters.length === 0 || oneLine.length <= widthInBody(habits)) return oneLine;
  return `${head}(\n${indented(parameters.join(',\n'), habits.indent)}\n);`;
}

/** Without the indentation of its body. */
export function memberText(member: MemberDraft, habits: Habits): string {
  const attributes = attributeList(member.attributes, {
    isInline: habits.hasInlineMemberAttributes,
  });
  return docsText(member.docs) + attributes + signatureOf(member, habits);
}

function leftOutComment({ name, reason }: LeftOut, habits: Habits): string {
  const words = `Left out \`${name}\`: ${reason.replace(/\.$/, '')}.`.split(/\s+/);
  const lines: string[] = [];
  let line = '//';
  for (const word of words) {
    if (line !== '//' && `${line} ${word}`.length > widthInBody(habits)) {
      lines.push(line);
      line = '//';
    }
    line += ` ${word}`;
  }
  return [...lines, line].join('\n');
}

/** Methods stand apart if the file's do. */
export const isSetApart = ({ kind }: MemberDraft, habits: Habits): boolean =>
  habits.hasBlankLinesBetweenMethods && kind !== 'field' && kind !== 'variant';

function bodyText({ members, leftOut }: TypeDraft, habits: Habits): string {
  const separator = members.some(member => isSetApart(member, habits)) ? '\n\n' : '\n';
  const declared = members.map(member => memberText(member, habits)).join(separator);
  const comments = leftOut.map(member => leftOutComment(member, habits)).join('\n');
  return [declared, comments].filter(part => part !== '').join(separator);
}

/** The docs and the attributes, with what separates them from the keyword. */
export const preambleOf = ({ docs, attributes }: TypeDraft, habits: Habits): string =>
  docsText(docs) + attributeList(attributes, { isInline: habits.hasInlineTypeAttributes });

/** From the name to the closing `;`. */
export function textFromName(draft: TypeDraft, habits: Habits): string {
  if (draft.form === 'typedef' || draft.form === 'newtype') return `${draft.name};`;
  const body = bodyText(draft, habits);
  return body === ''
    ? `${draft.name} {};`
    : `${draft.name} {\n${indented(body, habits.indent)}\n};`;
}

export const typeText = (draft: TypeDraft, habits: Habits): string =>
  `${preambleOf(draft, habits)}${draft.keyword} ${textFromName(draft, habits)}`;

/** In their own order, but with each custom type below the types that it is made of. */
export function inValidOrder(drafts: readonly TypeDraft[]): TypeDraft[] {
  const ordered = new Set<TypeDraft>();
  const add = (draft: TypeDraft): void => {
    drafts.filter(other => draft.comesAfter?.includes(other.name)).forEach(add);
    ordered.add(draft);
  };
  drafts.forEach(add);
  return [...ordered];
}

export const typesText = (drafts: readonly TypeDraft[], habits: Habits): string =>
  inValidOrder(drafts)
    .map(draft => typeText(draft, habits))
    .join('\n\n');
