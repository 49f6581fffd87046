/** How to read generated Ruby. */
import { isTypeDefinition } from '../../api';
import type { Declaration, GeneratedFile } from '../shared/outline/declaration';
import type { Dialect } from '../shared/outline/dialect';
import { hideIfItOnlyRaises, LineReader, type Draft } from '../shared/outline/line-outline';
import { DOUBLE_QUOTED, SINGLE_QUOTED } from '../shared/outline/marks';
import { rubyCasing } from './casing';
import { condenseRuby } from './listing';

const reader = new LineReader({ comments: '#.*', strings: `${DOUBLE_QUOTED}|${SINGLE_QUOTED}` }, [
  { kind: 'type', pattern: /^(?:class|module) (?<name>\p{IDC}+)/du },
  { kind: 'constructor', pattern: /^def (?<name>initialize)(?![\w?])/d },
  { kind: 'function', pattern: /^def (?:self\.)?(?<name>[^\s(]+)/d },
  { kind: 'case', pattern: /^(?<name>\p{Lu}\p{IDC}*) = /du },
  { kind: 'property', pattern: /^(?<name>attr_reader) /d },
]);

/** The lookaheads keep out a line that starts with a parameter named like one of these words. */
const STARTS_WITH_BLOCK = /^(?:class|module|def|if|unless|case|while|until|begin)\b(?! = |:)/;
const CLOSES_BLOCK = /^end\b(?! = |:)/;
const ENDS_WITH_BLOCK = /^[^"']*(?:= *(?:if|case|begin)\s|= *begin$| do(?: \|[^|]*\|)?$)/;
const CLOSES_ON_SAME_LINE = /[; ]end$/;

const opensBlock = (text: string): boolean =>
  (STARTS_WITH_BLOCK.test(text) || ENDS_WITH_BLOCK.test(text)) && !CLOSES_ON_SAME_LINE.test(text);

/** The generator's indentation means nothing, so blocks are counted. All is inside one module. */
function* outline(file: GeneratedFile): Generator<Declaration | undefined> {
  /** A block that declares nothing is `undefined`. */
  const openBlocks: (Draft | undefined)[] = [];
  let previous: Draft | undefined;
  for (const line of reader.lines(file.text)) {
    hideIfItOnlyRaises(previous, line);
    const parent = openBlocks.at(-1);
    const isInType = parent?.kind === 'type';
    const mayDeclare = openBlocks.length === 0 || parent?.kind === 'scope' || isInType;
    const draft = mayDeclare ? reader.draft(file, line) : undefined;
    previous = draft;
    if (draft) {
      draft.isHidden = draft.name.startsWith('uniffi_');
      if (!parent && draft.kind === 'type') draft.kind = 'scope';
      if (isInType) parent.members.push(draft);
      yield isInType ? undefined : draft;
    }
    if (CLOSES_BLOCK.test(line.text)) {
      const closed = openBlocks.pop();
      if (closed) closed.end = line.end;
    } else if (opensBlock(line.text)) {
      openBlocks.push(draft);
    }
  }
}

export const rubyDialect: Dialect = {
  language: 'ruby',
  lineComment: '#',
  layout: {
    indent: '  ',
    open: '',
    close: 'end',
    emptyType: '; end',
    cutBody: '; end',
    indentsScope: true,
  },
  apiFiles: /\.rb$/,
  outline,
  spell(name, element, api) {
    if (element.kind === 'namespace') return [];
    const usual = rubyCasing(name, element, api);
    const isConstant = isTypeDefinition(element) || element.kind === 'variant';
    // A keyword gets a leading `_`.
    return isConstant ? [usual] : [usual, `_${usual}`];
  },
  condense: condenseRuby,
};
