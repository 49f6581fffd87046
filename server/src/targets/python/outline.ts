/** How to read generated Python. */
import { isTypeDefinition, type Element } from '../../api';
import { shoutySnakeCase } from '../../base/casing';
import type { Declaration, GeneratedFile } from '../shared/outline/declaration';
import type { Dialect } from '../shared/outline/dialect';
import {
  hideIfItOnlyRaises,
  LineReader,
  type Draft,
  type Line,
} from '../shared/outline/line-outline';
import { DOUBLE_QUOTED, SINGLE_QUOTED } from '../shared/outline/marks';
import { implementationName } from '../shared/outline/merging';
import { pythonCasing } from './casing';
import { condensePython } from './listing';

/** A generated docstring ends on a line of its own, whatever quotes it holds. */
const DOCSTRING = String.raw`"""\n[^]*?\n *"""`;
const TRIPLE_QUOTED = '"""[^]*?"""';
const STRINGS = [DOCSTRING, TRIPLE_QUOTED, DOUBLE_QUOTED, SINGLE_QUOTED].join('|');
const PLUMBING_CLASS = /^class _Uniffi/;

const reader = new LineReader({ comments: '#.*', strings: STRINGS }, [
  { kind: 'type', pattern: /^class (?<name>\p{IDC}+)/du },
  { kind: 'constructor', pattern: /^(?:async )?def (?<name>__init__)\(/d },
  { kind: 'function', pattern: /^(?:async )?def (?<name>\p{IDC}+)/du },
  { kind: 'import', pattern: /^from \S+ import (?<name>\p{IDC}+)$/du },
  { kind: 'property', pattern: /^(?!(?:else|try|finally|except)\b)(?<name>\p{IDC}+) ?: ?\S/du },
  { kind: 'alias', pattern: /^(?:(?<owner>\p{IDC}+)\.)?(?<name>\p{IDC}+) = /du },
]);

const PLUMBING_METHODS: ReadonlySet<string> = new Set(['__del__', '__rust_cmp__']);

const isPrivate = (name: string): boolean =>
  PLUMBING_METHODS.has(name) || (name.startsWith('_') && !name.endsWith('__'));

/** What a line that ends in `:` opens. */
interface Block {
  readonly indent: number;
  readonly draft?: Draft;
}

/** Undefined for an assignment to another class's attribute. */
function addMember(type: Draft, member: Draft): Draft | undefined {
  if (member.owner !== undefined) return undefined;
  if (member.kind === 'alias') member.kind = 'case';
  type.members.push(member);
  return member;
}

class PythonOutline {
  private readonly openBlocks: Block[] = [];
  private readonly classes = new Map<string, Draft>();
  /** Where the decorators directly above the next line start. */
  private decoratorStart?: number;
  /** What the line before declared. */
  private previous?: Draft;

  constructor(private readonly file: GeneratedFile) {}

  /** Gives the top-level declaration that this line starts. */
  read(line: Line): Draft | undefined {
    const { decoratorStart } = this;
    this.decoratorStart = undefined;
    this.updateBlocks(line);
    this.finishPrevious(line);

    const block = this.openBlocks.at(-1);
    const parent = block?.draft;
    if (block && parent?.kind !== 'type') return undefined;
    if (line.text.startsWith('@')) this.decoratorStart = decoratorStart ?? line.start;

    const draft = PLUMBING_CLASS.test(line.text) ? undefined : reader.draft(this.file, line);
    if (draft) {
      draft.start = decoratorStart ?? draft.start;
      draft.isHidden = isPrivate(draft.name);
      if (draft.hasBody) draft.headEnd -= ':'.length;
      this.previous = parent ? addMember(parent, draft) : this.addTopLevel(draft, line);
    }
    const declared = this.previous;
    if (line.text.endsWith(':')) this.openBlocks.push({ indent: line.indent, draft: declared });
    return !parent && declared === draft ? draft : undefined;
  }

  /** Closes the blocks that the line is not in, and extends the others over it. */
  private updateBlocks(line: Line): void {
    const { openBlocks } = this;
    const innermost = openBlocks.findLastIndex(block => block.indent < line.indent);
    openBlocks.length = innermost + 1;
    for (const { draft } of openBlocks) if (draft) draft.end = line.end;
  }

  private finishPrevious(line: Line): void {
    const { previous } = this;
    this.previous = undefined;
    if (previous && line.text.startsWith('"""'))
      previous.doc ??= { start: line.start, end: line.end };
    hideIfItOnlyRaises(previous, line);
  }

  /** Gives the declaration that the following lines belong to, if the line is to be kept. */
  private addTopLevel(draft: Draft, line: Line): Draft | undefined {
    if (draft.kind === 'type') return this.addClass(draft, line);
    return draft.kind === 'alias' ? this.addAssignment(draft, line) : draft;
  }

  private addClass(draft: Draft, line: Line): Draft {
    const earlier = this.classes.get(draft.name);
    // An error is declared twice: first as an exception, and then as the holder of its variants.
    if (earlier && line.text === `class ${draft.name}:`) return earlier;
    this.classes.set(draft.name, draft);
    return draft;
  }

  private addAssignment(draft: Draft, line: Line): Draft | undefined {
    if (draft.owner === undefined) return this.classes.has(draft.name) ? undefined : draft;
    // `Shape.CIRCLE = SomeClass` makes that class a variant.
    const value = line.text.slice(line.text.indexOf('=') + '= '.length);
    const variant = this.classes.get(value);
    if (!variant) return undefined;
    variant.owner = draft.owner;
    variant.name = draft.name;
    return draft;
  }
}

function* outline(file: GeneratedFile): Generator<Declaration | undefined> {
  const python = new PythonOutline(file);
  for (const line of reader.lines(file.text)) {
    const started = python.read(line);
    if (started || line.indent === 0) yield started;
  }
}

function otherSpellings(name: string, element: Element): string[] {
  // Newer releases write a thrown enum that is not declared as an error like any other enum.
  if (element.kind === 'variant') return [shoutySnakeCase(name)];
  return isTypeDefinition(element) ? [name] : [];
}

export const pythonDialect: Dialect = {
  language: 'python',
  lineComment: '#',
  layout: {
    indent: '    ',
    open: ':',
    emptyType: ': ...',
    cutBody: ': ...',
    emptyBody: '...',
    docsBelow: true,
  },
  apiFiles: /\.py$/,
  outline,
  spell(name, element, api) {
    if (element.kind === 'namespace') return [];
    const names = [pythonCasing(name, element, api), ...otherSpellings(name, element)];
    const escapedKeywords = names.map(spelling => `_${spelling}`);
    return [...names, ...escapedKeywords];
  },
  typesOfObject: name => [name, `${name}Protocol`, implementationName(name)],
  condense: condensePython,
};
