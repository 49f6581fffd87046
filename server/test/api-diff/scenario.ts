import { ApiChanges } from '../../src/analysis/api-changes';
import { Previews } from '../../src/analysis/previews';
import { analysisOf, openFixture, parseFixture } from '../support/fixture';

/** A change, with code that was written for the old interface and uses it in every way that the change could break. */
export interface Scenario {
  readonly title: string;
  /** UDL, or the fixture of a crate, in which `«old→new»` marks what changes. */
  readonly udl: string;
  /** Each change as `path kind`. */
  readonly changes: readonly string[];
  /** The languages that it breaks, between spaces. */
  readonly breaks: string;
  /** Top-level declarations. Absent where Kotlin breaks only at run time, which a compiler cannot show. */
  readonly kotlin?: string;
  /** Statements, with the bindings' names in scope. */
  readonly python?: string;
  readonly ruby?: string;
  /** The crate, marked as `udl` is. Without it, a stand-in library hands each function's argument back. */
  readonly rust?: string;
}

export const ALL = 'kotlin swift python ruby';

export const sideOf = (marked: string, side: 'old' | 'new'): string =>
  marked.replace(/«([^→]*)→([^»]*)»/g, side === 'old' ? '$1' : '$2');

export const manifestWith = (more = '', version = '0.33') =>
  `//- /Cargo.toml\n$0[package]\nname = "shop"\n[dependencies]\nuniffi = "=${version}"\n${more}\n`;

/** A crate that has no UDL. */
export const macroCrate = (rust, more?, version?) =>
  `${manifestWith(more, version)}//- /src/lib.rs\nuniffi::setup_scaffolding!();\n${rust}\n`;

export const mixedCrate = (udl, rust, more?) =>
  `${manifestWith(more)}//- /src/shop.udl\n${udl}\n//- /src/lib.rs\nuniffi::include_scaffolding!("shop");\n${rust}\n`;

/** One analysis generates for all crates, so that only one engine is started. */
const crateFiles = new Map();
const generating = analysisOf(crateFiles);
let lastGeneration: Promise<unknown> = Promise.resolve();

async function generateCrate(fixture, target) {
  crateFiles.clear();
  for (const [path, text] of parseFixture(fixture).files) crateFiles.set(path, text);
  generating.workspace.reload();
  const bindings = await new Previews(generating).bindings({ path: '/Cargo.toml', target });
  if (bindings.problem) throw new Error(`${bindings.problem.message}\n${fixture}`);
  return bindings.files[0].text;
}

/** The main file of the bindings of a crate's fixture. */
export function bindingsOfCrate(fixture: string, target: string) {
  const generation = lastGeneration.then(() => generateCrate(fixture, target));
  lastGeneration = generation.catch(() => undefined);
  return generation;
}

/** `marked` is a fixture in which `«old→new»` marks what changes. */
export async function diffOf(marked: string, settings = {}) {
  const [old, fresh] = await Promise.all(
    (['old', 'new'] as const).map(side => openFixture(sideOf(marked, side), settings)),
  );
  const paths = { old: old.path, fresh: fresh.path };
  return new ApiChanges(fresh.analysis).changesSince(new ApiChanges(old.analysis), paths);
}

export async function changesIn(marked: string, settings = {}) {
  const { changes, obstacle } = await diffOf(marked, settings);
  if (obstacle) throw new Error(obstacle.message);
  return changes;
}
