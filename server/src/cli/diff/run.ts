/** Runs `udl diff`: loads both sides, compares them and reports. */
import type { Settings } from '../../analysis';
import { printNoteOnce } from '../context';
import { CommandError, EXIT, exitWith } from '../exit';
import { featureSettings } from '../feature-options';
import { plainLine, print, printMessage } from '../terminal';
import { obstacleError, requireComparable } from './comparable';
import { sidesInGit } from './git-sides';
import type { DiffOptions } from './options';
import { reportOf, summaryLine } from './report';
import { sideOnDisk, type Sides } from './sides';

const USAGE = 'Give either OLD and NEW, or one path and --against GIT_REF.';

async function loadSides(paths: readonly string[], options: DiffOptions): Promise<Sides> {
  const settings: Settings = {
    version: options.uniffi,
    targets: options.target,
    ...featureSettings(options),
  };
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
  await fresh.analysis.projects.noticeUnknownFeatures(fresh.apis.map(api => api.path));
  const { apiChanges } = fresh.analysis;
  const { changes, notes, obstacle } = await apiChanges.allChangesSince(
    old.analysis.apiChanges,
    sides,
  );
  if (obstacle) throw obstacleError(obstacle.side === 'old' ? old : fresh, obstacle);

  for (const note of notes) printNoteOnce(plainLine(note));
  print(reportOf(changes, options.format, sides));
  if (options.format === 'text') printMessage(summaryLine(changes));
  // An unknown change counts as the worst that it may be.
  if (changes.some(change => change.breaking)) exitWith(EXIT.found);
}
