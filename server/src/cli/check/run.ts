import type { Analysis } from '../../analysis';
import { isProjectFile } from '../../project/workspace';
import { EXIT, exitWith } from '../exit';
import type { Finding } from '../finding';
import { openInputs, type Inputs } from '../inputs';
import { printPatch } from '../patch';
import { coloursFor, counted, printBytes, tell } from '../terminal';
import { collectFindings } from './collect';
import { MAX_INTERFACES_FOR_GENERATOR, type CheckOptions } from './command';
import { fixInMemory } from './fix';
import { report, summary } from './report';

const fixes = (files: readonly { count: number }[]): string =>
  `${counted(
    files.reduce((sum, file) => sum + file.count, 0),
    'fix',
    'fixes',
  )} in ${counted(files.length, 'file')}`;

async function showFixes(inputs: Inputs): Promise<void> {
  const files = await fixInMemory(inputs);
  for (const { path, old, text } of files) printPatch(path, old, text);
  tell(files.length > 0 ? `Would apply ${fixes(files)}.` : 'There is nothing to fix.');
  if (files.length > 0) exitWith(EXIT.found);
}

async function applyFixes(inputs: Inputs): Promise<void> {
  const files = await fixInMemory(inputs);
  const saved = files.filter(({ path, text }) => inputs.save(path, text));
  // What is reported next is what is really in the files.
  for (const { path } of files) inputs.analysis.workspace.close(path);
  if (saved.length > 0) tell(`Applied ${fixes(saved)}.`);
  if (inputs.piped) printBytes(inputs.piped());
}

async function askGenerator(
  analysis: Analysis,
  paths: readonly string[],
  forced: boolean,
): Promise<void> {
  const interfaces = (
    await analysis.workspace.interfaces(paths.filter(path => !isProjectFile(path)))
  ).filter(unit => !unit.source.fault);
  if (!forced && interfaces.length > MAX_INTERFACES_FOR_GENERATOR) return;
  for (const { path } of interfaces) await analysis.askGenerator(path);
}

export async function runCheck(given: readonly string[], options: CheckOptions): Promise<void> {
  const settings = {
    version: options.uniffi,
    targets: options.target,
    rules: Object.fromEntries(options.rule ?? []),
  };
  const inputs = await openInputs(given, options, settings);
  const { analysis, paths } = inputs;
  if (options.diff) return showFixes(inputs);
  if (options.fix) await applyFixes(inputs);
  if (options.generator !== false) await askGenerator(analysis, paths, options.generator === true);
  const findings = await collectFindings(analysis, paths);

  // Standard output is taken when it carries the fixed text.
  const stream = options.fix && inputs.piped ? process.stderr : process.stdout;
  stream.write(report(findings, options.format, coloursFor(stream)));
  if (options.format !== 'json' && options.format !== 'sarif' && paths.length > 0)
    tell(summary(findings, paths.length, options));
  const fails = ({ severity }: Finding): boolean =>
    severity === 'error' || (severity === 'warning' && options.denyWarnings === true);
  if (findings.some(fails)) exitWith(EXIT.found);
}
