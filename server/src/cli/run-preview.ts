import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import type { Analysis, Version } from '../analysis';
import { LineIndex } from '../base/line-index';
import { commandLinePolicy } from '../generators/installed';
import type { GeneratedFile } from '../generators/job';
import { corePath } from '../hosts/node/host';
import { apiView, itemView } from '../preview/api-view';
import { itemWithKey, keyOf } from '../preview/items';
import { notesOn } from '../preview/notes';
import type { Output } from '../preview/output';
import { Previews } from '../preview/previews';
import type { Problem } from '../preview/problem';
import { allTargets, type Target } from '../preview/target';
import { didYouMean } from '../project/settings';
import { itemsOf } from '../udl/syntax/queries';
import type { Unit } from '../udl/workspace';
import { isEngineTarget } from '../uniffi/targets';
import { CommandError, createAnalysis, EXIT, loadUnit } from './context';
import {
  counted,
  displayPath,
  plainLine,
  print,
  printDiagnostics,
  printSource,
  printMessage,
} from './terminal';
import { saveFiles } from './writing';

export interface PreviewOptions {
  readonly target: string;
  readonly outDir?: string;
  readonly api?: boolean;
  readonly item?: string;
  readonly command?: string;
  readonly uniffi?: Version;
}

function chooseTarget({ target: name, command }: PreviewOptions, version: Version): Target {
  if (command !== undefined && isEngineTarget(name)) {
    throw new CommandError(
      `\`${name}\` is built in. Give the generator of --command another name, such as \`${name}-fork\`.`,
    );
  }
  const targets = allTargets(commandLinePolicy(name, command, corePath(process.cwd())), version);
  const target = targets.find(each => each.name === name);
  const names = targets.map(each => each.name);
  if (!target) {
    const hint = name === 'rust' ? ' Did you mean `scaffolding`?' : didYouMean(name, names);
    throw new CommandError(
      `There is no target \`${name}\`.${hint} The targets are ${names.join(', ')}; any other needs --command.`,
    );
  }
  return target;
}

function checkItem({ model }: Unit, key: string): void {
  if (key !== '' && itemWithKey(model, key)) return;
  const keys = model.definitions.flatMap(itemsOf).map(keyOf);
  const member = keys.find(each => each.endsWith(`.${key}`));
  throw new CommandError(
    `No item is named \`${key}\`.${member === undefined ? didYouMean(key, keys) : ` Did you mean \`${member}\`?`}`,
  );
}

function refusal({ files }: Analysis, { diagnostics, location, message }: Problem): CommandError {
  if (diagnostics) {
    printDiagnostics(files, diagnostics);
    return new CommandError(
      `UniFFI would refuse this interface: it has ${counted(diagnostics.length, 'error')}.`,
      EXIT.found,
    );
  }
  if (!location) return new CommandError(message, EXIT.found);
  const { line, character } = new LineIndex(sources.peek(location.path)?.text ?? '').positionAt(
    location.start,
  );
  return new CommandError(
    `${displayPath(location.path)}:${line + 1}:${character + 1}: ${message}`,
    EXIT.found,
  );
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** uniffi.toml has a say in the names, so it could pick a link that is already in the folder. */
function pathUnder(folder: string, { path }: GeneratedFile): string {
  const parts = path.split('/');
  const link = parts.map((_, index) => join(folder, ...parts.slice(0, index + 1))).find(isLink);
  if (link !== undefined)
    throw new CommandError(
      `${link} is a symbolic link, which could lead out of the output folder. Nothing was written.`,
    );
  return corePath(join(folder, path));
}

async function writeFiles(
  analysis: Analysis,
  folder: string,
  generated: readonly GeneratedFile[],
): Promise<void> {
  const files = generated.map(file => ({ path: pathUnder(folder, file), text: file.text }));
  await saveFiles(analysis.files, files, 'whole-file');
  for (const { path } of files) print(`${plainLine(displayPath(path))}\n`);
}

async function printApi(output: Output, key: string | undefined): Promise<void> {
  const { title } = output.target;
  const mapping = await output.mapping();
  if (!mapping)
    throw new CommandError(
      `The declarations in the ${title} output cannot be read, so leave out --api and --item.`,
    );
  const { text } = await (key === undefined ? apiView(mapping) : itemView(mapping, key));
  if (key !== undefined && text === '')
    throw new CommandError(`The ${title} output has no declaration of \`${key}\`.`, EXIT.found);
  printSource(text);
}

function printMainFile({ generated: [main, ...others] }: Output): void {
  printSource(main!.text);
  if (others.length > 0)
    printMessage(
      `This is ${main!.path}. --out-dir writes it with ${counted(others.length, 'other file')}.`,
      'note',
    );
}

export async function runPreview(file: string, options: PreviewOptions): Promise<void> {
  const analysis = createAnalysis({ version: options.uniffi });
  try {
    const unit = await loadUnit(analysis, file);
    const target = chooseTarget(options, unit.project.version);
    const onProgress = process.stderr.isTTY
      ? (message: string): void => printMessage(message)
      : undefined;
    const wantsApi = options.api === true || options.item !== undefined;
    const { output, problem } = await new Previews(analysis).get({
      path: unit.path,
      target,
      explicit: true,
      plainFirst: !wantsApi,
      onProgress,
    });
    if (problem) throw refusal(analysis, problem);
    if (options.item !== undefined) checkItem(unit, options.item);
    const rust = await analysis.rust.settled(unit.path);
    for (const note of notesOn(output, rust?.index)) printMessage(note, 'note');
    if (options.outDir !== undefined) await writeFiles(analysis, options.outDir, output.generated);
    else if (wantsApi) await printApi(output, options.item);
    else printMainFile(output);
  } finally {
    analysis.dispose();
  }
}
