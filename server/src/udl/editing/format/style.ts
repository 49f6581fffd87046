/** Decides a file's indentation and line width. */
import { editorconfigOf } from '../../../project/editorconfig';
import type { FormatSettings } from '../../../project/settings';
import type { Workspace } from '../../../project/workspace';
import { between, indentOf, tokensIn } from '../../syntax/spans';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Definition, Span } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import { parsesCompletely } from '../nodes';

export interface Style {
  /** One level: a tab, or some spaces. */
  readonly indent: string;
  /** The columns that one level takes. */
  readonly indentWidth: number;
  readonly width: number;
}

/** What one source says about the indentation. */
export interface Indentation {
  readonly tabs?: boolean;
  readonly size?: number;
}

/** What `.editorconfig` says. */
interface EditorconfigStyle extends Indentation {
  readonly tabWidth?: number;
  readonly width?: number;
}

const DEFAULT_INDENT = 4;
const DEFAULT_WIDTH = 100;
const MAX_INDENT = 16;
const MIN_WIDTH = 20;

function validIndentSize(value: string | number | undefined): number | undefined {
  const size = Number(value);
  return Number.isInteger(size) && size >= 1 && size <= MAX_INDENT ? size : undefined;
}

function validWidth(value: string | undefined): number | undefined {
  if (value === 'off') return Infinity;
  const width = Number(value);
  return Number.isInteger(width) && width >= MIN_WIDTH ? width : undefined;
}

function indentationInSettings({ indent }: FormatSettings): Indentation {
  if (indent === undefined) return {};
  return { tabs: indent === 'tab', size: validIndentSize(indent) };
}

function styleInEditorconfig(properties: ReadonlyMap<string, string>): EditorconfigStyle {
  const indentStyle = properties.get('indent_style');
  const isStyleKnown = indentStyle === 'tab' || indentStyle === 'space';
  const indentSize = properties.get('indent_size');
  const tabWidth = validIndentSize(properties.get('tab_width'));
  return {
    tabs: isStyleKnown ? indentStyle === 'tab' : undefined,
    size: indentSize === 'tab' ? tabWidth : validIndentSize(indentSize),
    tabWidth,
    width: validWidth(properties.get('max_line_length')),
  };
}

/** Empty for one that follows other code on its line, which may be in the piece before. */
function indentOfDefinition(tree: SyntaxTree, definition: Definition): string {
  const indent = indentOf(definition) ?? '';
  const indentStart = tree.rangeOf(definition).start - indent.length;
  return indentStart === 0 || tree.text[indentStart - 1] === '\n' ? indent : '';
}

/** For each of these spans in a body, the indentation that it adds to the definition's. */
function indentStepsOf(outer: string, contents: readonly Span[]): string[] {
  return contents.map(span => {
    const indent = indentOf(span) ?? '';
    const isDeeper = indent.length > outer.length && indent.startsWith(outer);
    return isDeeper ? indent.slice(outer.length) : indent;
  });
}

const isUsableStep = (step: string): boolean =>
  step === '\t' || (/^ +$/.test(step) && step.length <= MAX_INDENT);

/** Of equally common ones, the first. */
function commonestStep(steps: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const step of steps.filter(isUsableStep)) counts.set(step, (counts.get(step) ?? 0) + 1);
  const [commonest] = [...counts].sort(([, first], [, second]) => second - first);
  return commonest?.[0];
}

/**
 * Beside a syntax error, an indented definition stays where it is while its members move, so a
 * second run would find another step there.
 */
function showsIndentation(definition: Definition): boolean {
  if (!definition.open || !parsesCompletely(definition)) return false;
  return definition.piece.faults.length === 0 || !indentOf(definition);
}

function commentsInEmptyBody({ open, close, members }: Definition): Span[] {
  if (!open || !close || members.length > 0) return [];
  return tokensIn(between(open, close));
}

/** How most members are indented; in a file without any, most comments in bodies. */
function indentationInFile(tree: SyntaxTree): Indentation {
  const bodies = tree.definitions.filter(showsIndentation);
  const stepsOf = (contentsOf: (body: Definition) => readonly Span[]): string[] =>
    bodies.flatMap(body => indentStepsOf(indentOfDefinition(tree, body), contentsOf(body)));
  const step =
    commonestStep(stepsOf(body => body.members)) ?? commonestStep(stepsOf(commentsInEmptyBody));
  if (step === undefined) return {};
  return step === '\t' ? { tabs: true } : { tabs: false, size: step.length };
}

/** Each value comes from the first that states it: settings, `.editorconfig`, editor, file. */
export async function styleOf(
  workspace: Workspace,
  { path, project, tree }: Unit,
  editor: Indentation = {},
): Promise<Style> {
  const settings = project.settings.format ?? {};
  const editorconfig = styleInEditorconfig(await editorconfigOf(workspace.sources, path));
  const sources: Indentation[] = [
    indentationInSettings(settings),
    editorconfig,
    { tabs: editor.tabs, size: validIndentSize(editor.size) },
  ];
  if (editor.tabs === undefined) sources.push(indentationInFile(tree));

  const width = settings.width ?? editorconfig.width ?? DEFAULT_WIDTH;
  const usesTabs = sources.find(source => source.tabs !== undefined)?.tabs ?? false;
  if (usesTabs) {
    // The editor's tab size is left out, so that the editor and the command wrap the same lines.
    const indentWidth = editorconfig.tabWidth ?? editorconfig.size ?? DEFAULT_INDENT;
    return { indent: '\t', indentWidth, width };
  }
  const size = sources.find(source => source.size !== undefined)?.size ?? DEFAULT_INDENT;
  return { indent: ' '.repeat(size), indentWidth: size, width };
}
