/** Runs `udl preview`. */
import { lstatSync, statSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import {
  commandLinePolicy,
  isBuiltInTarget,
  isCratePath,
  type Analysis,
  type Bindings,
  type GeneratedFile,
  type PreviewProblem,
  type Version,
} from '../analysis';
import { LineIndex } from '../base/line-index';
import type { Location } from '../base/ranges';
import { nearest } from '../base/spelling';
import { corePath } from '../hosts/node/disk-paths';
import { createAnalysis, openNamedFile } from './context';
import { CommandError, EXIT } from './exit';
import { featureSettings, type FeatureOptions } from './feature-options';
import {
  counted,
  displayPath,
  plainLine,
  print,
  printDiagnostics,
  printMessage,
  printSource,
} from './terminal';
import { saveFiles } from './writing';

export interface PreviewOptions extends FeatureOptions {
  readonly target: string;
  readonly outDir?: string;
  readonly api?: boolean;
  readonly item?: string;
  readonly command?: string;
  readonly uniffi?: Version;
}

const didYouMean = (name: string | undefined): string =>
  name === undefined ? '' : ` Did you mean \`${name}\`?`;

function allowGenerator({ previews }: Analysis, { target, command }: PreviewOptions): void {
  if (command !== undefined && isBuiltInTarget(target)) {
    throw new CommandError(
      `\`${target}\` is built in. ` +
        `Give the generator of --command another name, such as \`${target}-fork\`.`,
    );
  }
  previews.usePolicy(() => commandLinePolicy(target, command, corePath(process.cwd())));
}

function unknownTarget(name: string, names: readonly string[]): CommandError {
  const likeliest = name === 'rust' ? 'scaffolding' : nearest(name, names)[0];
  return new CommandError(
    `There is no target \`${name}\`.${didYouMean(likeliest)} ` +
      `The targets are ${names.join(', ')}; any other needs --command.`,
  );
}

async function ensureElementExists(analysis: Analysis, path: string, key: string): Promise<void> {
  const keys = await analysis.previews.allKeys(path);
  if (key !== '' && keys.includes(key)) return;
  const member = keys.find(candidate => candidate.endsWith(`.${key}`));
  const likeliest = member ?? nearest(key, keys)[0];
  throw new CommandError(`No item is named \`${key}\`.${didYouMean(likeliest)}`);
}

function formatLocation({ files }: Analysis, { path, start }: Location): string {
  const text = files.peek(path)?.text ?? '';
  const { line, character } = new LineIndex(text).positionAt(start);
  return `${displayPath(path)}:${line + 1}:${character + 1}`;
}

function failWith({ files }: Analysis, { kind, findings, message }: PreviewProblem): never {
  if (kind === 'unavailable') throw new CommandError(message);
  if (!findings) throw new CommandError(message, EXIT.found);
  printDiagnostics(files, findings);
  const errors = counted(findings.length, 'error');
  throw new CommandError(`UniFFI would refuse this interface: it has ${errors}.`, EXIT.found);
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** uniffi.toml has a say in the names, so it could pick a link that is already in the folder. */
function pathUnder(folder: string, file: GeneratedFile): string {
  let path = folder;
  for (const part of file.path.split('/')) {
    path = join(path, part);
    if (!isLink(path)) continue;
    throw new CommandError(
      `${path} is a symbolic link, which could lead out of the output folder. Nothing was written.`,
    );
  }
  return corePath(path);
}

async function writeFiles(analysis: Analysis, folder: string, bindings: Bindings): Promise<void> {
  const files = bindings.files.map(file => ({ path: pathUnder(folder, file), text: file.text }));
  await saveFiles(analysis.files, files, 'whole-file');
  for (const { path } of files) print(`${plainLine(displayPath(path))}\n`);
}

function printApi({ title, api }: Bindings, key: string | undefined): void {
  if (api === undefined) {
    throw new CommandError(
      `The declarations in the ${title} output cannot be read, so leave out --api and --item.`,
    );
  }
  if (key !== undefined && api === '')
    throw new CommandError(`The ${title} output has no declaration of \`${key}\`.`, EXIT.found);
  printSource(api);
}

function printMainFile({ files: [main, ...others] }: Bindings): void {
  printSource(main.text);
  if (others.length === 0) return;
  const otherFiles = counted(others.length, 'other file');
  printMessage(`This is ${main.path}. --out-dir writes it with ${otherFiles}.`, 'note');
}

/** A folder stands for its Cargo.toml. */
function fileNamedBy(argument: string): string {
  const isFolder = statOf(argument)?.isDirectory() === true;
  if (!isFolder) return argument;
  const manifest = join(argument, 'Cargo.toml');
  if (statOf(manifest)) return manifest;
  throw new CommandError(
    `${plainLine(displayPath(corePath(argument)))} has no Cargo.toml. ` +
      "Name a crate's folder, or a UDL file.",
  );
}

async function preview(
  analysis: Analysis,
  argument: string,
  options: PreviewOptions,
): Promise<void> {
  const { target, item: key, outDir } = options;
  const path = await openNamedFile(analysis, fileNamedBy(argument));
  await analysis.projects.noticeUnknownFeatures([path]);
  allowGenerator(analysis, options);
  const wantsApi = options.api === true || key !== undefined;
  const bindings = await analysis.previews.bindings({
    path,
    target,
    explicit: true,
    plainFirst: !wantsApi && !isCratePath(path),
    allCrates: outDir !== undefined && isCratePath(path),
    api: wantsApi ? { key } : undefined,
    withNotes: true,
    formatLocation: location => formatLocation(analysis, location),
    onProgress: process.stderr.isTTY ? message => printMessage(message) : undefined,
  });
  if (!bindings) throw unknownTarget(target, await analysis.previews.targetNames(path));
  if (bindings.problem) failWith(analysis, bindings.problem);
  for (const note of bindings.notes) printMessage(note, 'note');
  if (bindings.isOfAllCrates && outDir === undefined) {
    throw new CommandError('Name one of these crates, or write them all with --out-dir.');
  }
  if (key !== undefined) await ensureElementExists(analysis, path, key);

  if (outDir !== undefined) await writeFiles(analysis, outDir, bindings);
  else if (wantsApi) printApi(bindings, key);
  else printMainFile(bindings);
}

export async function runPreview(argument: string, options: PreviewOptions): Promise<void> {
  const analysis = createAnalysis({ version: options.uniffi, ...featureSettings(options) });
  try {
    await preview(analysis, argument, options);
  } finally {
    analysis.dispose();
  }
}
