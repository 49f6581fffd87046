import { shoutySnakeCase, snakeCase, upperCamelCase } from '../../base/casing';
import type { GeneratedFile } from '../../generators/job';
import type { Declaration, Dialect } from '../declaration';
import { LineReader, type Draft } from '../line-outline';
import { QUOTED } from '../scanning';

const reader = new LineReader(
  { comments: '#.*', strings: String.raw`${QUOTED}|'(?:[^'\\\n]|\\.)*'` },
  [
    ['type', /^(?:class|module) (?<name>\w+)/d],
    ['constructor', /^def (?<name>initialize)(?![\w?])/d],
    ['function', /^def (?:self\.)?(?<name>[^\s(]+)/d],
    ['case', /^(?<name>[A-Z]\w*) = /d],
    ['property', /^(?<name>attr_reader) /d],
  ],
);

/** The lookahead keeps out a line that starts with a parameter named like one of these words. */
const OPENS_BLOCK =
  /^(?:class|module|def|if|unless|case|while|until|begin)\b(?! = |:)|^[^"']*(?:= *(?:if|case|begin)\s|= *begin$| do(?: \|[^|]*\|)?$)/;
const CLOSES_BLOCK = /^end\b(?! = |:)/;

/** The generator's indentation means nothing, so blocks are counted. Everything is inside one module. */
function* outline(file: GeneratedFile): Generator<Declaration | undefined> {
  const open: (Draft | undefined)[] = [];
  let previous: Draft | undefined;
  for (const line of reader.lines(file.text)) {
    if (previous?.kind === 'constructor' && line.text.startsWith('raise ')) previous.hidden = true;
    const parent = open.at(-1);
    const draft = (previous =
      open.length === 0 || parent?.kind === 'scope' || parent?.kind === 'type'
        ? reader.draft(file, line)
        : undefined);
    if (draft) {
      draft.hidden = /^uniffi_/.test(draft.name);
      if (!parent && draft.kind === 'type') draft.kind = 'scope';
      if (parent?.kind === 'type') parent.members.push(draft);
      yield parent?.kind === 'type' ? undefined : draft;
    }
    if (CLOSES_BLOCK.test(line.text)) {
      const closed = open.pop();
      if (closed) closed.end = line.end;
    } else if (OPENS_BLOCK.test(line.text) && !/[; ]end$/.test(line.text)) {
      open.push(draft);
    }
  }
}

export const ruby: Dialect = {
  language: 'ruby',
  lineComment: '#',
  layout: { indent: '  ', open: '', close: 'end', emptyType: '; end', cutBody: '; end' },
  sources: /\.rb$/,
  outline,
  spell: ({ kind, key, name }) => {
    if (kind === 'namespace') return [];
    if (kind === 'variant') return [shoutySnakeCase(name), upperCamelCase(name)];
    return key.includes('.') || kind === 'function'
      ? [snakeCase(name), `_${snakeCase(name)}`]
      : [upperCamelCase(name)];
  },
};
