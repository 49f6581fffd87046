import { isProjectFile } from '../../base/paths';
import { formatUnit } from '../../udl/editing/format';
import { firstUnparsed } from '../../udl/syntax/unparsed';
import type { UdlWorkspace, Unit } from '../../udl/workspace';
import { describeLocation } from '../code-frame';
import { EXIT, exitWith } from '../exit';
import { showLocation } from '../finding';
import { openInputs, reportRefusal } from '../inputs';
import { printPatch } from '../patch';
import { counted, displayPath, plainLine, print, printBytes, printMessage } from '../terminal';
import type { FormatOptions } from './command';

/** Tells of a file that cannot be formatted whole. The formatter leaves what does not parse as it is. */
function reportObstacle({ sources }: UdlWorkspace, { path, tree }: Unit): boolean {
  const unparsed = firstUnparsed(tree);
  if (!unparsed) return false;
  const place = describeLocation(showLocation(sources, { path, ...tree.rangeOf(unparsed.span) }));
  printMessage(
    `${place}: ${plainLine(unparsed.message)} What does not parse is left as it is.`,
    'error',
  );
  exitWith(EXIT.found);
  return true;
}

export async function runFormat(given: readonly string[], options: FormatOptions): Promise<void> {
  const inputs = await openInputs(
    given,
    { ...options, skipTargetSearch: true },
    { version: options.uniffi },
  );
  const { workspace } = inputs.analysis;
  const dry = options.check === true || options.diff === true;
  let changed = 0;
  let clean = 0;
  for (const path of inputs.paths.filter(each => !isProjectFile(each))) {
    const refusal = await inputs.refusal(path);
    if (refusal) {
      reportRefusal(path, refusal, { dryRun: dry });
      continue;
    }
    const unit = await workspace.unit(path);
    const obstructed = reportObstacle(workspace, unit);
    const text = await formatUnit(workspace, unit);
    if (text === unit.source.text) {
      if (!obstructed) clean++;
      continue;
    }
    if (options.diff) printPatch(path, unit.source.text, text);
    else if (options.check) print(`${plainLine(displayPath(path))}\n`);
    if (dry || (await inputs.save(path, text))) changed++;
  }
  for (const { path, reason } of inputs.unused) {
    printMessage(
      `${plainLine(displayPath(path))}: No build reads this file, so it is skipped. ${reason}`,
      'note',
    );
  }
  if (dry && changed > 0) exitWith(EXIT.found);
  if (!inputs.piped)
    printMessage(
      `${counted(changed, 'file')} ${dry ? 'would be formatted' : 'formatted'}, ${clean} already formatted.`,
    );
  else if (!dry) printBytes(inputs.piped());
}
