/** Decides a file's indentation and line width. */
import { editorconfigOf } from '../../../project/editorconfig';
import type { Workspace } from '../../../project/workspace';
import { between, indentOf, tokensIn } from '../../syntax/spans';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Span } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import { isSound } from './layout';

export interface Style {
  /** One level: a tab, or some spaces. */
  readonly indent: string;
  /** The columns that one level takes. */
  readonly indentWidth: number;
  readonly width: number;
}

/** What one source says of the indentation. */
export interface Indentation {
  readonly tabs?: boolean;
  readonly size?: number;
}

const DEFAULT_INDENT = 4;
const DEFAULT_WIDTH = 100;
const MAX_INDENT = 16;
const MIN_WIDTH = 20;

const within = (value: unknown, least: number, most: number): number | undefined =>
  Number.isInteger(Number(value)) && Number(value) >= least && Number(value) <= most
    ? Number(value)
    : undefined;

function commonestStep(lines: readonly { outer: Span; inner: Span }[]): string | undefined {
  const counts = new Map<string, number>();
  const outerIndents = new Map<Span, string>();
  for (const { outer, inner } of lines) {
    if (!outerIndents.has(outer)) outerIndents.set(outer, indentOf(outer) ?? '');
    const base = outerIndents.get(outer)!;
    const indent = indentOf(inner) ?? '';
    const step =
      indent.length > base.length && indent.startsWith(base) ? indent.slice(base.length) : indent;
    if (/^(?:\t| {1,16})$/.test(step)) counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** How most members are indented; in a file without any, most comments in bodies. */
export function ownIndentation(tree: SyntaxTree): Indentation {
  // Beside a fault, an indented definition keeps its place while its members move, so its step would not last.
  const bodies = tree.definitions.filter(
    each => each.open && isSound(each) && (each.piece.faults.length === 0 || !indentOf(each)),
  );
  const empty = bodies.filter(outer => outer.members.length === 0);
  const step =
    commonestStep(bodies.flatMap(outer => outer.members.map(inner => ({ outer, inner })))) ??
    commonestStep(
      empty.flatMap(outer =>
        tokensIn(between(outer.open!, outer.close!)).map(inner => ({ outer, inner })),
      ),
    );
  return step === '\t'
    ? { tabs: true }
    : { tabs: step === undefined ? undefined : false, size: step?.length };
}

/** Each of these is asked only for what the ones before it leave open: settings, `.editorconfig`, the editor, the file itself. */
export async function styleOf(
  workspace: Workspace,
  { path, project, tree }: Unit,
  editor: Indentation = {},
): Promise<Style> {
  const stated = project.settings.format ?? {};
  const properties = await editorconfigOf(workspace.sources, path);
  const tabWidth = within(properties.get('tab_width'), 1, MAX_INDENT);
  const indentSize =
    properties.get('indent_size') === 'tab'
      ? tabWidth
      : within(properties.get('indent_size'), 1, MAX_INDENT);
  const indentStyle = properties.get('indent_style');
  const sources: Indentation[] = [
    stated.indent === undefined
      ? {}
      : { tabs: stated.indent === 'tab', size: within(stated.indent, 1, MAX_INDENT) },
    {
      tabs: indentStyle === 'tab' ? true : indentStyle === 'space' ? false : undefined,
      size: indentSize,
    },
    { tabs: editor.tabs, size: within(editor.size, 1, MAX_INDENT) },
  ];
  if (editor.tabs === undefined) sources.push(ownIndentation(tree));
  const tabs = sources.find(source => source.tabs !== undefined)?.tabs ?? false;
  const size = sources.find(source => source.size !== undefined)?.size ?? DEFAULT_INDENT;
  const lineLength = properties.get('max_line_length');
  return {
    indent: tabs ? '\t' : ' '.repeat(size),
    // The editor's tab size is a matter of taste, and must not make it wrap otherwise than the command does.
    indentWidth: tabs ? (tabWidth ?? indentSize ?? DEFAULT_INDENT) : size,
    width:
      stated.width ??
      (lineLength === 'off' ? Infinity : within(lineLength, MIN_WIDTH, Infinity)) ??
      DEFAULT_WIDTH,
  };
}
