import type { Settings } from '../../analysis';
import { compareAll, obstacleIn, type ApiChange } from '../../api-diff';
import { releaseNotes } from '../../api-diff/release-notes';
import { CHANGE_KINDS, type ChangeCode } from '../../api-diff/table';
import { describeLocation } from '../code-frame';
import { CommandError, EXIT, exitWith } from '../exit';
import { showLocation, type Annotation } from '../finding';
import { githubAnnotation } from '../github';
import { plainJson, plainLines } from '../plain-text';
import { sarifLog } from '../sarif';
import { coloursFor, counted, plainLine, print, printMessage } from '../terminal';
import type { DiffOptions } from './command';
import { sidesInGit } from './git-sides';
import {
  errorAbout,
  placesIn,
  requireAllFragments,
  sidesOnDisk,
  type Side,
  type Sides,
} from './sides';

function loadSides(
  [first, second, ...others]: readonly string[],
  against: string | undefined,
  settings: Settings,
): Promise<Sides> {
  if (against !== undefined && second === undefined)
    return sidesInGit(first ?? '.', against, settings);
  if (against === undefined && first !== undefined && second !== undefined && others.length === 0)
    return sidesOnDisk(first, second, settings);
  throw new CommandError('Give either OLD and NEW, or one path and --against GIT_REF.');
}

const declaresNothing = ({ interfaces }: Side): boolean =>
  interfaces.every(({ model }) => model.definitions.length === 0);

/** An empty old side makes everything look added, which only git can vouch for. */
function requireSomethingToCompare(sides: Sides): void {
  if (sides.old.interfaces.length + sides.new.interfaces.length === 0)
    throw new CommandError('No UDL files were found.');
  if (declaresNothing(sides.old) && (sides.old.ref === undefined || declaresNothing(sides.new)))
    throw errorAbout(sides.old.root, 'No UDL is declared here, so there is nothing to compare.');
}

function requireParsed({ workspace, interfaces, ref }: Side): void {
  for (const unit of interfaces) {
    const obstacle = obstacleIn(unit, workspace);
    if (!obstacle) continue;
    const where = `${describeLocation(showLocation(workspace.sources, obstacle))}${ref === undefined ? '' : ` at \`${plainLine(ref)}\``}`;
    throw new CommandError(
      `${where}: ${plainLine(obstacle.message)} An interface that cannot be read whole is not compared.`,
    );
  }
}

function textReport(changes: readonly ApiChange[]): string {
  const { bold, red, green } = coloursFor(process.stdout);
  return changes
    .toSorted((a, b) => Number(b.breaking) - Number(a.breaking))
    .map(
      ({ breaking, path, message }) =>
        `${breaking ? bold(red('breaking  ')) : green('compatible')}  ${bold(plainLine(path))}: ${plainLine(message)}\n`,
    )
    .join('');
}

function annotationOf(
  { kind, path, breaking, message, location }: ApiChange,
  sides: Sides,
): Annotation {
  const side = sides[location.side];
  // A line number of another commit would mark the wrong line of today's file.
  const place = showLocation(
    side.workspace.sources,
    side.ref === undefined ? location : { ...location, start: 0, end: 0 },
  );
  return {
    ...place,
    severity: breaking ? 'error' : 'info',
    code: kind,
    message: `${path}: ${message}`,
  };
}

function report(
  changes: readonly ApiChange[],
  format: DiffOptions['format'],
  sides: Sides,
): string {
  const annotations = (): Annotation[] => changes.map(change => annotationOf(change, sides));
  switch (format) {
    case 'text':
      return textReport(changes);
    case 'markdown':
      return plainLines(releaseNotes(changes));
    case 'github':
      return annotations()
        .map(annotation => `${githubAnnotation(annotation)}\n`)
        .join('');
    case 'sarif':
      return `${plainJson(sarifLog(annotations(), code => CHANGE_KINDS[code as ChangeCode]))}\n`;
    case 'json':
      return `${plainJson(changes.map(({ path, breaking, message, kind, targets }) => ({ path, breaking, message, kind, targets })))}\n`;
  }
}

export async function runDiff(given: readonly string[], options: DiffOptions): Promise<void> {
  const sides = await loadSides(given, options.against, {
    version: options.uniffi,
    targets: options.target,
  });
  requireParsed(sides.old);
  requireParsed(sides.new);
  requireSomethingToCompare(sides);
  await requireAllFragments(sides.old);
  const changes = await compareAll(
    sides.old.interfaces,
    sides.new.interfaces,
    sides.new.analysis,
    placesIn(sides),
  );

  print(report(changes, options.format, sides));
  const breaking = changes.filter(change => change.breaking).length;
  const summary =
    changes.length === 0
      ? 'No API changes.'
      : `${counted(changes.length, 'change')}, ${breaking || 'none'} breaking.`;
  if (options.format === 'text') printMessage(summary);
  if (breaking > 0) exitWith(EXIT.found);
}
