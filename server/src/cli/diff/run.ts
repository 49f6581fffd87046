/** Runs `udl diff`: loads both sides, compares them and reports. */
import type { Settings } from '../../analysis';
import { CommandError, EXIT, exitWith } from '../exit';
import { print, printMessage } from '../terminal';
import { requireComparable } from './comparable';
import { sidesInGit } from './git-sides';
import type { DiffOptions } from './options';
import { reportOf, summaryLine } from './report';
import { sideOnDisk, type Sides } from './sides';

const USAGE = 'Give either OLD and NEW, or one path and --against GIT_REF.';

async function loadSides(paths: readonly string[], options: DiffOptions): Promise<Sides> {
  const settings: Settings = { version: options.uniffi, targets: options.target };
  const [first, second] = paths;
  if (options.against !== undefined) {
    if (paths.length > 1) throw new CommandError(USAGE);
    return sidesInGit(first ?? '.', options.against, settings);
  }
  if (first === undefined || second === undefined || paths.length > 2)
    throw new CommandError(USAGE);
  return { old: await sideOnDisk(first, settings), fresh: await sideOnDisk(second, settings) };
}

export async function runDiff(paths: readonly string[], options: DiffOptions): Promise<void> {
  const sides = await loadSides(paths, options);
  await requireComparable(sides);
  const { old, fresh } = sides;
  const changes = await fresh.analysis.apiChanges.allChangesSince(old.analysis.apiChanges, sides);

  print(reportOf(changes, options.format, sides));
  if (options.format === 'text') printMessage(summaryLine(changes));
  if (changes.some(change => change.breaking)) exitWith(EXIT.found);
}
