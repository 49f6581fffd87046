/** Runs `udl format`: rewrites each input, or lists or shows what would change. */
import type { Files, UnparsedText } from '../../analysis';
import { isProjectFile } from '../../base/paths';
import { describeLocation } from '../code-frame';
import { EXIT, exitWith } from '../exit';
import { showLocation } from '../finding';
import { openInputs, reportRefusal, type Inputs, type UnusedFile } from '../inputs';
import { printPatch } from '../patch';
import { counted, displayPath, plainLine, print, printBytes, printMessage } from '../terminal';
import type { FormatOptions } from './command';

/** In a dry run, `changed` means that the file would change. A `problem` has been reported. */
type Outcome = 'changed' | 'already-formatted' | 'problem';

const isDryRun = ({ check, diff }: FormatOptions): boolean => check === true || diff === true;

function reportUnparsed(files: Files, unparsed: UnparsedText): void {
  const location = describeLocation(showLocation(files, unparsed));
  const message = plainLine(unparsed.message);
  printMessage(`${location}: ${message} What does not parse is left as it is.`, 'error');
  exitWith(EXIT.found);
}

function reportUnused({ path, reason }: UnusedFile): void {
  const file = plainLine(displayPath(path));
  printMessage(`${file}: No build reads this file, so it is skipped. ${reason}`, 'note');
}

async function formatInput(inputs: Inputs, path: string, options: FormatOptions): Promise<Outcome> {
  const { files, formatting } = inputs.analysis;
  const refusal = await inputs.refusal(path);
  if (refusal) {
    reportRefusal(path, refusal, { dryRun: isDryRun(options) });
    return 'problem';
  }

  const { oldText, newText, unparsed } = await formatting.formatFile(path);
  if (unparsed) reportUnparsed(files, unparsed);
  if (newText === oldText) return unparsed ? 'problem' : 'already-formatted';

  if (options.diff) {
    printPatch(path, oldText, newText);
  } else if (options.check) {
    print(`${plainLine(displayPath(path))}\n`);
  } else {
    const isSaved = await inputs.save(path, newText);
    if (!isSaved) return 'problem';
  }
  return 'changed';
}

function printSummary(counts: Record<Outcome, number>, options: FormatOptions): void {
  const changedFiles = counted(counts.changed, 'file');
  const verb = isDryRun(options) ? 'would be formatted' : 'formatted';
  printMessage(`${changedFiles} ${verb}, ${counts['already-formatted']} already formatted.`);
}

export async function runFormat(given: readonly string[], options: FormatOptions): Promise<void> {
  const inputOptions = { ...options, skipTargetSearch: true };
  const inputs = await openInputs(given, inputOptions, { version: options.uniffi });
  const counts: Record<Outcome, number> = { changed: 0, 'already-formatted': 0, problem: 0 };
  for (const path of inputs.paths) {
    if (isProjectFile(path)) continue;
    const outcome = await formatInput(inputs, path, options);
    counts[outcome]++;
  }
  for (const file of inputs.unused) reportUnused(file);

  if (isDryRun(options) && counts.changed > 0) exitWith(EXIT.found);
  if (!inputs.piped) printSummary(counts, options);
  else if (!isDryRun(options)) printBytes(inputs.piped());
}
