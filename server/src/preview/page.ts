/** A preview document: a view, with comments on what it is and whether it is current. */
import { baseName, isUdlPath, stemOf } from '../base/paths';
import type { Range } from '../base/ranges';
import { engineReleaseFor } from '../uniffi/engine-releases';
import { formatVersion } from '../uniffi/versions';
import type { View } from './api-writer';
import type { Output } from './output';
import { languageOf, lineCommentOf, type Target } from './target';
import { fullView } from './views';

export interface PageRequest {
  /** The file that is previewed. */
  readonly path: string;
  /** Given where the preview is of more than that file: of its whole crate. */
  readonly crateName?: string;
  readonly target: Target;
  readonly output?: Output;
  /** Why there is no output, or why it is stale. */
  readonly problem?: string;
  readonly notes: readonly string[];
  /** A whole generated file in place of the API. Any unknown name stands for the main file. */
  readonly file?: string;
  /** The key of the one element to show. */
  readonly key?: string;
}

export interface Page extends View {
  /** Such as `shop.udl.kt`. An editor picks the colours by its ending. */
  readonly name: string;
  readonly isApi: boolean;
}

/** Any other language is its own file extension. */
const EXTENSION_BY_LANGUAGE = new Map(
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
const EMPTY_VIEW: View = { text: '', regions: [] };

/** Keeps users' text from ending the comment that it stands in, or joining the next line to it. */
const safeInComment = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').replace(/\\$/, '\\.');

function wrap(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    const fits = last !== undefined && last.length + word.length < NOTE_WIDTH;
    if (fits) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

const commentText = (comments: readonly string[], lineComment: string): string =>
  comments.map(comment => `${lineComment} ${safeInComment(comment)}\n`).join('');

function withComments(view: View, comments: readonly string[], lineComment: string): View {
  if (comments.length === 0) return view;
  const heading = `${commentText(comments, lineComment)}\n`;
  const shifted = ({ start, end }: Range): Range => ({
    start: start + heading.length,
    end: end + heading.length,
  });
  return {
    text: heading + view.text,
    regions: view.regions.map(region => ({
      ...region,
      ...shifted(region),
      name: shifted(region.name),
    })),
  };
}

function apiPageName({ path, crateName, target: { language } }: PageRequest): string {
  // A UDL file's preview keeps its name when the crate's Rust starts to export something.
  const name = isUdlPath(path) ? undefined : crateName;
  const stem = (name ?? stemOf(path)).replace(/\W+/g, '_');
  const extension = EXTENSION_BY_LANGUAGE.get(language) ?? language;
  return `${stem}.udl.${extension}`;
}

const staleComment = (problem: string): string => `STALE, this is the last good output. ${problem}`;

function titleOf({ path, crateName, target }: PageRequest, output: Output): string {
  const release = formatVersion(engineReleaseFor(output.project.version));
  const generator = target.installed ? 'the installed generator' : `UniFFI ${release}`;
  const subject = crateName === undefined ? baseName(path) : `the crate ${crateName}`;
  return `${target.title} API of ${subject}, from ${generator}`;
}

function pageWithoutOutput(request: PageRequest): Page {
  const { target, problem = '', file } = request;
  const comments = [`There is no ${target.title} preview.`, ...wrap(problem)];
  const view = withComments(EMPTY_VIEW, comments, lineCommentOf(target));
  return { name: apiPageName(request), isApi: file === undefined, ...view };
}

function apiPage(request: PageRequest, output: Output, api: View): Page {
  const { target, problem, notes, key } = request;
  // The warning replaces the title, so that no line moves as typing breaks and fixes the file.
  const firstLine = problem === undefined ? titleOf(request, output) : staleComment(problem);
  const comments = [firstLine, ...notes.flatMap(wrap)];
  if (api.text === '') {
    const missing = key ? `\`${key}\`` : 'this interface';
    comments.push(`The output has no declaration of ${missing}.`);
  }
  const view = withComments(api, comments, lineCommentOf(target));
  return { name: apiPageName(request), isApi: true, ...view };
}

/** A peek view has few lines, so only a warning may stand before the declaration. */
function elementPage(request: PageRequest, output: Output, element: View): Page {
  const { target, problem, notes } = request;
  const lineComment = lineCommentOf(target);
  const footer = commentText([titleOf(request, output), ...notes.flatMap(wrap)], lineComment);
  const warnings = problem === undefined ? [] : [staleComment(problem)];
  const { text, regions } = withComments(element, warnings, lineComment);
  return { name: apiPageName(request), isApi: true, text: `${text}\n${footer}`, regions };
}

async function filePage(request: PageRequest, output: Output): Promise<Page> {
  const { target, problem, notes } = request;
  const file = output.generated.find(({ path }) => path === request.file) ?? output.generated[0];
  const comments = notes.flatMap(wrap);
  if (problem !== undefined) comments.unshift(staleComment(problem));
  const isOwnLanguage = languageOf(target, file.path) === target.language;
  const lineComment = isOwnLanguage ? lineCommentOf(target) : '//';
  const view = withComments(fullView(file, await output.mapping()), comments, lineComment);
  const name = baseName(file.path).replace(/\.[^.]*$/, '.udl$&');
  return { name, isApi: false, ...view };
}

export async function pageOf(request: PageRequest): Promise<Page> {
  const { output, file, key } = request;
  if (!output) return pageWithoutOutput(request);
  const api = file === undefined ? await output.api(key) : undefined;
  if (!api) return filePage(request, output);
  const showsElement = key !== undefined && api.text !== '';
  return showsElement ? elementPage(request, output, api) : apiPage(request, output, api);
}
