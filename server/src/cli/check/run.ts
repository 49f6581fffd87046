import { EXIT, exitWith } from '../exit';
import { featureSettings } from '../feature-options';
import type { ShownFinding } from '../finding';
import { openInputs, type Inputs } from '../inputs';
import { printPatch } from '../patch';
import { coloursFor, counted, printBytes, printMessage } from '../terminal';
import { checkWithCargo, refuseCargoForPipedText } from './cargo';
import { collectFindings, unusedFileFindings } from './collect';
import { fixInMemory, type FixedFile } from './fix';
import { runGenerator } from './generator';
import type { CheckOptions } from './options';
import { report, summary } from './report';
import { reportUnseen, uncheckedNotes } from './unseen';

function describeFixes(files: readonly FixedFile[]): string {
  const count = files.reduce((sum, file) => sum + file.count, 0);
  return `${counted(count, 'fix', 'fixes')} in ${counted(files.length, 'file')}`;
}

async function showFixes(inputs: Inputs): Promise<void> {
  const files = await fixInMemory(inputs, { dryRun: true });
  for (const { path, old, text } of files) printPatch(path, old, text);
  printMessage(
    files.length > 0 ? `Would apply ${describeFixes(files)}.` : 'There is nothing to fix.',
  );
  if (files.length > 0) exitWith(EXIT.found);
}

async function applyFixes(inputs: Inputs): Promise<void> {
  const files = await fixInMemory(inputs);
  const saved = [];
  for (const file of files) {
    if (await inputs.save(file.path, file.text)) saved.push(file);
  }
  // What is reported next is what is really in the files.
  for (const { path } of files) inputs.analysis.files.close(path);
  if (saved.length > 0) printMessage(`Applied ${describeFixes(saved)}.`);
  if (inputs.piped) printBytes(inputs.piped());
}

export async function runCheck(given: readonly string[], options: CheckOptions): Promise<void> {
  refuseCargoForPipedText(given, options);
  const settings = {
    ...featureSettings(options),
    version: options.uniffi,
    targets: options.target,
    rules: Object.fromEntries(options.rule ?? []),
  };
  const inputs = await openInputs(given, { ...options, takesRust: true }, settings);
  const { analysis, paths } = inputs;
  await analysis.projects.noticeUnknownFeatures([...inputs.manifests, ...paths]);
  if (options.diff) return showFixes(inputs);
  if (options.fix) await applyFixes(inputs);
  const hasGeneratorVerdicts = await runGenerator(inputs, options);
  const hasSeenAllExports = await reportUnseen(inputs);
  const own = [...(await collectFindings(inputs)), ...(await unusedFileFindings(inputs))];
  const cargo = options.cargo ? await checkWithCargo(inputs, own, options) : undefined;
  // What rustc has judged needs no check of ours.
  const unchecked = cargo?.isComplete ? [] : await uncheckedNotes(inputs);
  const hasCheckedRust = unchecked.length === 0 && cargo?.isComplete !== false;
  const isComplete = hasGeneratorVerdicts && hasSeenAllExports && hasCheckedRust;
  const findings = [...own, ...(cargo?.findings ?? [])];

  // Standard output is taken when it carries the fixed text.
  const stream = options.fix && inputs.piped ? process.stderr : process.stdout;
  stream.write(report(findings, options.format, coloursFor(stream)));
  for (const note of unchecked) printMessage(note, 'note');
  const isForPeople = options.format !== 'json' && options.format !== 'sarif';
  if (isForPeople && paths.length + inputs.unused.length > 0) {
    printMessage(
      summary(findings, { files: paths.length, isComplete, hasFixed: options.fix === true }),
    );
  }
  const fails = ({ severity }: ShownFinding): boolean =>
    severity === 'error' || (severity === 'warning' && options.denyWarnings === true);
  if (findings.some(fails)) exitWith(EXIT.found);
}
