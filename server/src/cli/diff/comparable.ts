/** Refuses sides that were not read whole, since what is missing would look added or removed. */
import type { Location } from '../../base/ranges';
import { describeLocation } from '../code-frame';
import { CommandError } from '../exit';
import { showLocation } from '../finding';
import { plainLine } from '../terminal';
import { errorAbout, shownRef } from './messages';
import type { Side, Sides } from './sides';

const NOT_COMPARED = 'An interface that cannot be read whole is not compared.';

export function obstacleError(
  { analysis, ref }: Side,
  obstacle: Location & { readonly message: string },
): CommandError {
  const location = describeLocation(showLocation(analysis.files, obstacle));
  const where = ref === undefined ? location : `${location} at ${shownRef(ref)}`;
  return new CommandError(`${where}: ${plainLine(obstacle.message)} ${NOT_COMPARED}`);
}

function requireReadable(side: Side): void {
  const obstacle = side.apis.find(api => api.obstacle)?.obstacle;
  if (obstacle) throw obstacleError(side, obstacle);
}

const declaresNothing = ({ apis }: Side): boolean => apis.every(api => api.declaresNothing);

function requireSomethingToCompare({ old, fresh }: Sides): void {
  if (old.apis.length === 0 && fresh.apis.length === 0)
    throw new CommandError('No UDL files were found, and no crate that exports with UniFFI.');
  if (!declaresNothing(old)) return;
  // An empty old side makes everything look added, which only git can confirm.
  const isAllNew = old.ref !== undefined && !declaresNothing(fresh);
  if (isAllNew) return;
  const problem = 'No UDL is declared here, and nothing is exported with proc-macros';
  throw errorAbout(old.root, `${problem}, so there is nothing to compare.`);
}

async function requireAllFragments({ analysis, apis }: Side): Promise<void> {
  const crateRoots = new Set(apis.flatMap(api => api.crate?.root ?? []));
  for (const root of crateRoots) {
    const missed = await analysis.apiChanges.findMissedFragment(root);
    if (missed) throw errorAbout(missed.path, missed.message);
  }
}

export async function requireComparable(sides: Sides): Promise<void> {
  requireReadable(sides.old);
  requireReadable(sides.fresh);
  requireSomethingToCompare(sides);
  // A fragment that is missed on the new side looks removed, which does not pass in silence.
  await requireAllFragments(sides.old);
}
