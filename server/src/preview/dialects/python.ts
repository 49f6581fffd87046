import { shoutySnakeCase, snakeCase, upperCamelCase } from '../../base/casing';
import type { GeneratedFile } from '../../generators/job';
import type { Dialect } from '../declaration';
import { LineReader, type Draft, type Line } from '../line-outline';
import { QUOTED } from '../scanning';

// A generated docstring ends on a line of its own, whatever quotes it holds.
const STRINGS = String.raw`"""\n[^]*?\n *"""|"""[^]*?"""|${QUOTED}|'(?:[^'\\\n]|\\.)*'`;
const PLUMBING_CLASS = /^class _Uniffi/;

const reader = new LineReader({ comments: '#.*', strings: STRINGS }, [
  ['type', /^class (?<name>\w+)/d],
  ['constructor', /^(?:async )?def (?<name>__init__)\(/d],
  ['function', /^(?:async )?def (?<name>\w+)/d],
  ['import', /^from \S+ import (?<name>\w+)$/d],
  ['property', /^(?!(?:else|try|finally|except)\b)(?<name>\w+) ?: ?\S/d],
  ['alias', /^(?:(?<owner>\w+)\.)?(?<name>\w+) = /d],
]);

const isPrivate = (name: string): boolean =>
  name === '__del__' || (name.startsWith('_') && !name.endsWith('__'));

class PythonOutline {
  private readonly open: { readonly indent: number; readonly draft?: Draft }[] = [];
  private readonly classes = new Map<string, Draft>();
  private decorated?: number;
  /** What the line before declared. */
  private previous?: Draft;

  constructor(private readonly file: GeneratedFile) {}

  /** Gives the top-level declaration that this line starts. */
  read(line: Line): Draft | undefined {
    const { open, previous, decorated } = this;
    while (open.length > 0 && open.at(-1)!.indent >= line.indent) open.pop();
    for (const { draft } of open) if (draft) draft.end = line.end;
    this.previous = this.decorated = undefined;
    if (previous && line.text.startsWith('"""'))
      previous.doc ??= { start: line.start, end: line.end };
    if (previous?.kind === 'constructor' && line.text.startsWith('raise ')) previous.hidden = true;

    const parent = open.at(-1);
    if (parent && parent.draft?.kind !== 'type') return undefined;
    if (line.text.startsWith('@')) this.decorated = decorated ?? line.start;
    const draft = PLUMBING_CLASS.test(line.text) ? undefined : reader.draft(this.file, line);
    const placed =
      draft && (parent ? this.addMember(parent.draft!, draft) : this.addTopLevel(draft, line));
    if (line.text.endsWith(':')) open.push({ indent: line.indent, draft: placed });
    if (!draft) return undefined;
    draft.start = decorated ?? draft.start;
    draft.hidden ||= isPrivate(draft.name);
    if (draft.hasBody) draft.headEnd--;
    this.previous = placed;
    return !parent && placed === draft ? draft : undefined;
  }

  private addMember(type: Draft, member: Draft): Draft | undefined {
    if (member.owner !== undefined) return undefined;
    if (member.kind === 'alias') member.kind = 'case';
    type.members.push(member);
    return member;
  }

  private addTopLevel(draft: Draft, line: Line): Draft | undefined {
    const earlier = this.classes.get(draft.name);
    // An error is declared twice: first as an exception, and then as the holder of its variants.
    if (draft.kind === 'type' && earlier && line.text === `class ${draft.name}:`) return earlier;
    if (draft.kind === 'type') this.classes.set(draft.name, draft);
    if (draft.kind !== 'alias') return draft;
    if (draft.owner === undefined) return earlier ? undefined : draft;
    // `Shape.CIRCLE = SomeClass` makes that class a variant.
    const variant = this.classes.get(line.text.slice(line.text.indexOf('=') + 2));
    if (variant) Object.assign(variant, { owner: draft.owner, name: draft.name });
    return variant && draft;
  }
}

export const python: Dialect = {
  language: 'python',
  lineComment: '#',
  layout: { indent: '    ', open: ':', emptyType: ': ...', cutBody: ': ...', docsBelow: true },
  sources: /\.py$/,
  *outline(file) {
    const outline = new PythonOutline(file);
    for (const line of reader.lines(file.text)) {
      const started = outline.read(line);
      if (started) yield started;
      else if (line.indent === 0) yield undefined;
    }
  },
  spell: ({ kind, key, name }) => {
    if (kind === 'namespace') return [];
    const isType = !key.includes('.') && kind !== 'function';
    const names = isType
      ? [upperCamelCase(name), name]
      : kind === 'variant'
        ? [shoutySnakeCase(name), upperCamelCase(name)]
        : [snakeCase(name)];
    // A keyword gets a leading `_`.
    return [...names, ...names.map(each => `_${each}`)];
  },
  parts: name => [name, `${name}Protocol`],
};
