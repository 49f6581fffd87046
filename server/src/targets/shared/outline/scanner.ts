/** Reads brackets and parameter lists in generated code. */
import type { Range } from '../../../base/ranges';
import { NO_DECLARATIONS, textIn, type Declaration, type GeneratedFile } from './declaration';
import { depthChange, MarkFinder, type Lexicon, type Mark } from './marks';

const BRACKETS = '()[\\]{}';

/** The word before a lone `:`, else the last one before any default. */
const USUAL_PARAMETER_NAME =
  /^[^:=]*?(?<!\p{IDC})(?<name>\p{IDC}+)[`?]?\s*(?::(?!:)|=|$)|\b(?<last>\w+)\s*(?:=|$)/du;

/** What the group `name` matched, in text that starts at `offset`. Needs the flag `d`. */
export function matchedName(
  match: RegExpExecArray | null,
  offset: number,
): Pick<Declaration, 'name' | 'nameRange'> {
  const groups = match?.indices?.groups;
  const [start, end] = groups?.name ?? groups?.last ?? [0, 0];
  return {
    name: match?.input.slice(start, end) ?? '',
    nameRange: { start: offset + start, end: offset + end },
  };
}

/** Counts angle brackets too, but not the `>` of an arrow. */
function depthChangeInList(text: string, mark: Mark): number {
  if (mark.kind === '<') return 1;
  if (mark.kind !== '>') return depthChange(mark);
  const previous = text[mark.start - 1];
  return previous === '-' || previous === '=' ? 0 : -1;
}

export class Scanner {
  private readonly braces: MarkFinder;
  private readonly brackets: MarkFinder;
  private readonly listPunctuation: MarkFinder;

  constructor(
    lexicon: Lexicon,
    private readonly parameterName = USUAL_PARAMETER_NAME,
  ) {
    this.braces = new MarkFinder(lexicon, '{}');
    this.brackets = new MarkFinder(lexicon, BRACKETS);
    this.listPunctuation = new MarkFinder(lexicon, `${BRACKETS}<>,`);
  }

  /** The offset after the bracket that closes the one at `open`. */
  skipBrackets(text: string, open: number): number {
    const marks = text[open] === '{' ? this.braces : this.brackets;
    let depth = 0;
    for (let mark = marks.next(text, open); mark; mark = marks.next(text, mark.end)) {
      depth += depthChange(mark);
      if (depth === 0) return mark.end;
    }
    return text.length;
  }

  parameters(file: GeneratedFile, list: Range): Declaration[] {
    const marks = this.listPunctuation;
    // The added comma ends the last parameter.
    const text = `${textIn(file, list)},`;
    const parameters: Declaration[] = [];
    let entryStart = 0;
    let depth = 0;
    let doc: Range | undefined;
    for (let mark = marks.next(text, 0); mark; mark = marks.next(text, mark.end)) {
      const isLeadingComment =
        mark.kind === 'comment' && text.slice(entryStart, mark.start).trim() === '';
      if (isLeadingComment) {
        if (text.startsWith('/**', mark.start))
          doc = { start: list.start + mark.start, end: list.start + mark.end };
        entryStart = mark.end;
      } else if (mark.kind === ',' && depth === 0) {
        const entry = text.slice(entryStart, mark.start).trimStart();
        const start = list.start + mark.start - entry.length;
        if (entry !== '') parameters.push(this.parameter(file, start, entry.trimEnd(), doc));
        entryStart = mark.end;
        doc = undefined;
      } else {
        depth += depthChangeInList(text, mark);
      }
    }
    return parameters;
  }

  private parameter(
    file: GeneratedFile,
    start: number,
    text: string,
    doc: Range | undefined,
  ): Declaration {
    const end = start + text.length;
    return {
      file,
      kind: 'parameter',
      ...matchedName(this.parameterName.exec(text), start),
      start,
      end,
      headEnd: end,
      doc,
      parameters: NO_DECLARATIONS,
      members: NO_DECLARATIONS,
      hasBody: false,
      isHidden: false,
    };
  }
}
