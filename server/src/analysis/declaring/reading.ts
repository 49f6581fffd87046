/** Gathers what declaring needs: the Rust, with the dependencies that it leads into. */
import { getOrCreate } from '../../base/collections';
import type { RustIndex } from '../../rust/index/rust-index';
import { versionToWriteFor, type DeclareContext } from '../../scaffolding/declare/context';
import type { Verifier } from '../../scaffolding/declare/declarations';
import { habitsOf, type Habits } from '../../scaffolding/declare/habits';
import { Scope } from '../../scaffolding/declare/scope';
import { verifierFor } from '../../scaffolding/declare/verifier';
import { includeOf, RustSide } from '../../scaffolding/rust-side';
import { styleOf } from '../../udl/editing/format/style';
import type { Neighbour, Unit } from '../../udl/workspace';
import { CHECKS } from '../rules';
import type { AnalysisState } from '../state';

/** A type of one dependency may hold a type of another, and so on. */
const MAX_READINGS = 5;

export interface Reading {
  readonly unit: Unit;
  /** One for each view of the Rust, the better first. */
  readonly contexts: readonly DeclareContext[];
  readonly verify: Verifier;
}

const configuredSides = new WeakMap<RustIndex, Map<string, RustSide>>();

/**
 * The configured index has `cfg` decided and macros expanded. It is of no use where its features
 * switch the scaffolding off.
 */
export function configuredSideOf(index: RustIndex | undefined, unit: Unit): RustSide | undefined {
  const include = index && includeOf(index, unit);
  if (!index || !include) return undefined;
  const sides = getOrCreate(configuredSides, index, () => new Map());
  return getOrCreate(sides, include.stem, () => new RustSide(index, include));
}

export async function lineWidthOf({ workspace }: AnalysisState, path: string): Promise<number> {
  // Stating an indentation spares the search for the file's own.
  const style = await styleOf(workspace, await workspace.unit(path), { tabs: false });
  return style.width;
}

export function contextFor(
  scope: Scope,
  { model, project, siblings }: Unit,
  neighbours: readonly Neighbour[],
  habits: Habits,
): DeclareContext {
  return { scope, model, version: versionToWriteFor(project), neighbours, siblings, habits };
}

async function read(state: AnalysisState, path: string): Promise<Reading> {
  const { workspace } = state;
  const neighbours = await workspace.neighbours(await workspace.project(path));
  const width = await lineWidthOf(state, path);
  let revision: number;
  let unit: Unit;
  let sides: (RustSide | undefined)[];
  // A fix must not edit Rust at the offsets of an older text.
  do {
    revision = workspace.revision;
    const asWritten = await state.rust.settled(path);
    const library = await state.libraries.settled(path);
    unit = await workspace.unit(path);
    sides = [configuredSideOf(library?.index, unit), asWritten];
  } while (revision !== workspace.revision);
  const habits = habitsOf(unit, width);
  const contexts = sides
    .filter(side => side !== undefined)
    .map(side => contextFor(new Scope(side), unit, neighbours, habits));
  return { unit, contexts, verify: verifierFor(unit, CHECKS, habits) };
}

/** Runs `work` again for as long as it asks for dependencies that were not read. */
export async function withRustRead<Result>(
  state: AnalysisState,
  path: string,
  work: (reading: Reading) => Result,
): Promise<Result> {
  const requested = new Set<string>();
  for (let count = 1; ; count++) {
    const reading = await read(state, path);
    const result = work(reading);
    const countBefore = requested.size;
    for (const [view, { scope }] of reading.contexts.entries()) {
      for (const extern of scope.wantedDependencies) {
        requested.add(`${view} ${extern.key}`);
        scope.index.requestDependency(extern);
      }
    }
    if (requested.size === countBefore || count === MAX_READINGS) return result;
  }
}
