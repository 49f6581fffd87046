/** The text of a preview document: a view of the output, under comment lines that say what it is and whether it is current. */
import { baseName, stemOf } from '../base/paths';
import type { Range } from '../base/ranges';
import { formatVersion } from '../uniffi/versions';
import { fullView, itemView, type View } from './api-view';
import type { Output } from './output';
import { engineRelease } from './problem';
import { languageOf, type Target } from './target';

export interface PageRequest {
  /** The UDL file. */
  readonly path: string;
  readonly target: Target;
  readonly output?: Output;
  /** Why there is no output, or why it is stale. */
  readonly problem?: string;
  readonly notes: readonly string[];
  /** A whole generated file in place of the API: this one, or the main one if there is none of this name. */
  readonly file?: string;
  /** The key of the one item to show. */
  readonly item?: string;
}

export interface Page extends View {
  /** Such as `shop.udl.kt`: by this ending an editor picks the colours. */
  readonly name: string;
  readonly isApi: boolean;
}

const EXTENSIONS = new Map(
  Object.entries({
    kotlin: 'kt',
    python: 'py',
    ruby: 'rb',
    rust: 'rs',
    typescript: 'ts',
    javascript: 'js',
    csharp: 'cs',
  }),
);
const NOTE_WIDTH = 76;

/** Users' text cannot end the comment that it stands in. */
const oneLine = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').replace(/\\$/, '\\.');

function wrapped(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    if (lines.length > 0 && lines.at(-1)!.length + word.length < NOTE_WIDTH)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function under(comments: readonly string[], sign: string, { text, places }: View): View {
  if (comments.length === 0) return { text, places };
  const head = `${comments.map(line => `${sign} ${oneLine(line)}\n`).join('')}\n`;
  const moved = ({ start, end }: Range): Range => ({
    start: start + head.length,
    end: end + head.length,
  });
  return {
    text: head + text,
    places: places.map(place => ({ ...place, ...moved(place), name: moved(place.name) })),
  };
}

async function apiOf(output: Output, item: string | undefined): Promise<View | undefined> {
  const mapping = await output.mapping();
  return mapping && item !== undefined ? itemView(mapping, item) : output.api();
}

export async function pageOf({
  path,
  target,
  output,
  problem,
  notes,
  file,
  item,
}: PageRequest): Promise<Page> {
  const sign = target.dialect?.lineComment ?? '//';
  const name = `${stemOf(path).replace(/\W+/g, '_')}.udl.${EXTENSIONS.get(target.language) ?? target.language}`;
  if (!output) {
    const comments = [`There is no ${target.title} preview.`, ...wrapped(problem ?? '')];
    return { name, isApi: file === undefined, ...under(comments, sign, { text: '', places: [] }) };
  }
  // One line, in the title's place, so that nothing moves as the file breaks and mends with each key.
  const stale =
    problem === undefined ? undefined : `STALE, this is the last good output. ${problem}`;
  const api = file === undefined ? await apiOf(output, item) : undefined;
  if (api) {
    const origin = target.installed
      ? 'the installed generator'
      : `UniFFI ${formatVersion(engineRelease(output.project.version))}`;
    const absent =
      api.text === ''
        ? [`The output has no declaration of ${item ? `\`${item}\`` : 'this interface'}.`]
        : [];
    const comments = [
      stale ?? `${target.title} API of ${baseName(path)}, from ${origin}`,
      ...notes.flatMap(wrapped),
      ...absent,
    ];
    return { name, isApi: true, ...under(comments, sign, api) };
  }
  const shown = output.generated.find(each => each.path === file) ?? output.generated[0]!;
  const comments = [...(stale === undefined ? [] : [stale]), ...notes.flatMap(wrapped)];
  const isOwnLanguage = languageOf(target, shown.path) === target.language;
  const view = under(
    comments,
    isOwnLanguage ? sign : '//',
    fullView(shown, await output.mapping()),
  );
  return { name: baseName(shown.path).replace(/(?=\.[^.]*$)/, '.udl'), isApi: false, ...view };
}
