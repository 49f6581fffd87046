/**
 * Given one UDL file, UniFFI fails on types of other crates and of proc-macros. Their authors
 * generate from a compiled library. For that the engine needs only each crate's UDL: the real one,
 * or one that declares stand-ins for the types in use.
 */
import { getOrCreate, type NonEmpty } from '../../base/collections';
import { applyEdits } from '../../base/edits';
import type { StagedCrate } from '../../generators/job';
import type { Staging, StagingOptions, StandIn } from '../../preview/source';
import { rustName } from '../../project/cargo/crate';
import type { Project } from '../../project/project';
import type { UdlFile } from '../model/model';
import type { Definition } from '../syntax/tree';
import type { Neighbour, UdlWorkspace, Unit } from '../workspace';
import { stageCrate, type Interface } from './stage';
import { outsideTypedefsAmong, StandInWriter, type OutsideTypedef } from './stand-ins';

/** One crate of the library. Unlike a unit, it outlasts an `await`. */
interface LibraryCrate {
  readonly staged: StagedCrate;
  readonly files: readonly UdlFile[];
  /** Undefined for a crate that was not found. */
  readonly project?: Project;
  /** Other crates' typedefs for this one's types, by name. */
  readonly imported: Map<string, OutsideTypedef>;
}

/** The previewed crate comes first. */
type Library = NonEmpty<LibraryCrate>;

type FindNeighbours = (project: Project) => Promise<readonly Neighbour[]>;

const definitionsOf = ({ files }: LibraryCrate): Definition[] =>
  files.flatMap(file => file.tree.definitions);

const declaredNamesOf = (crate: LibraryCrate): Set<string | undefined> =>
  new Set(definitionsOf(crate).map(definition => definition.name?.text));

/** The crate that a typedef names, unless that is the one which it stands in. */
const otherCrateOf = ({ crate }: OutsideTypedef, { staged }: LibraryCrate): string | undefined =>
  crate === staged.name ? undefined : crate;

const crateOfUnit = (unit: Interface): LibraryCrate => ({
  staged: stageCrate(unit),
  files: unit.model.files,
  project: unit.project,
  imported: new Map(),
});

const missingCrate = (name: string): LibraryCrate => ({
  staged: { name, namespace: name, stem: name, udl: `namespace ${name} {};` },
  files: [],
  imported: new Map(),
});

const isCrateNamed = ({ crate }: Neighbour, name: string): boolean =>
  crate.libName === name || rustName(crate.packageName) === name;

/** Of a crate's several interfaces, the one that declares the type is preferred. */
function findCrate(neighbours: readonly Neighbour[], name: string, typeName: string): LibraryCrate {
  const interfaces = neighbours.filter(
    neighbour => neighbour.model.namespace?.name && isCrateNamed(neighbour, name),
  );
  const unit = interfaces.find(({ model }) => model.type(typeName)) ?? interfaces[0];
  if (!unit) return missingCrate(name);
  const crate = crateOfUnit(unit);
  return { ...crate, staged: { ...crate.staged, name } };
}

/** The given crates, and every crate that one of these names, directly or not. */
async function gatherLibrary(given: Library, findNeighbours: FindNeighbours): Promise<Library> {
  const [previewed, ...linked] = given;
  const withoutImports = (crate: LibraryCrate): LibraryCrate => ({ ...crate, imported: new Map() });
  const main = withoutImports(previewed);
  const copies = [main, ...linked.map(withoutImports)];
  const crates = new Map(copies.map(crate => [crate.staged.name, crate]));
  // The loop also visits the crates that it adds.
  for (const crate of crates.values()) {
    let neighbours: readonly Neighbour[] | undefined;
    for (const typedef of outsideTypedefsAmong(definitionsOf(crate))) {
      const written = otherCrateOf(typedef, crate);
      if (written === undefined || !crate.project) continue;
      neighbours ??= await findNeighbours(crate.project);
      const candidates = neighbours;
      const name = written.replace(/\W/g, '_') || '_';
      const typeName = typedef.name.text;
      const other = getOrCreate(crates, name, () => findCrate(candidates, name, typeName));
      other.imported.set(typeName, typedef);
    }
  }
  const [, ...others] = crates.values();
  return [main, ...others];
}

/**
 * A crate's UDL, with a stand-in in place of each typedef for its own proc-macros, and one more for
 * each type that others import from it and that it does not declare.
 */
function udlWithStandIns(
  crate: LibraryCrate,
  writeStandIn: (typedef: OutsideTypedef) => string,
): string {
  const texts = crate.files.map(({ tree }) => {
    const edits = outsideTypedefsAmong(tree.definitions)
      .filter(typedef => otherCrateOf(typedef, crate) === undefined)
      .map(typedef => ({ ...tree.rangeOf(typedef.node), text: writeStandIn(typedef) }));
    return applyEdits(tree.text, edits);
  });
  const declared = declaredNamesOf(crate);
  const undeclared = [...crate.imported.values()].filter(({ name }) => !declared.has(name.text));
  const ownTexts = crate.project ? texts : [crate.staged.udl];
  return [...ownTexts, ...undeclared.map(writeStandIn)].join('\n');
}

function stageLibrary(library: Library): Staging {
  const [main, ...others] = library;
  const writer = new StandInWriter(library.flatMap(definitionsOf));
  const namedByMain = declaredNamesOf(main);
  const standIns: StandIn[] = [];
  const stage = (crate: LibraryCrate): StagedCrate => {
    const owner = crate === main ? undefined : crate.staged.name;
    const crateFound = crate.project !== undefined;
    const udl = udlWithStandIns(crate, typedef => {
      const name = typedef.name.text;
      if (namedByMain.has(name)) standIns.push({ name, crate: owner, crateFound });
      return writer.write(typedef);
    });
    return { ...crate.staged, udl };
  };
  return { crates: [stage(main), ...others.map(stage)], libraryMode: others.length > 0, standIns };
}

/**
 * The ways to give an interface to a generator: with the other crates' real UDL, as it is, and with
 * stand-ins alone. Reads the unit before its first `await`.
 */
export async function stagings(
  workspace: UdlWorkspace,
  unit: Unit,
  { plainFirst }: StagingOptions = {},
): Promise<NonEmpty<Staging>> {
  const main = crateOfUnit(unit);
  const plain: Staging = { crates: [main.staged], standIns: [] };
  if (outsideTypedefsAmong(definitionsOf(main)).length === 0) return [plain];

  const library = await gatherLibrary([main], project => workspace.neighbours(project));
  const asLibrary = stageLibrary(library);
  const foundOtherCrates = library.slice(1).some(crate => crate.project);
  if (!foundOtherCrates) return [plain, asLibrary];

  const standInsAlone = stageLibrary(await gatherLibrary([main], () => Promise.resolve([])));
  return plainFirst ? [plain, asLibrary, standInsAlone] : [asLibrary, plain, standInsAlone];
}

export interface UnlinkedCrates {
  readonly crates: readonly StagedCrate[];
  readonly standIns: readonly StandIn[];
}

export interface LinkedInterface {
  /** The crate's library name. */
  readonly name: string;
  /** Absent for a crate that exports with proc-macros alone. */
  readonly udl?: Interface;
}

function crateOfLinked({ name, udl }: LinkedInterface): LibraryCrate {
  if (!udl) return missingCrate(name);
  const crate = crateOfUnit(udl);
  return { ...crate, staged: { ...crate.staged, name } };
}

/**
 * The ways to give a generator the crates that a library's UDL names, but that were not found among
 * its linked ones: with their real UDL, and with stand-ins alone. Reads the UDL before its first
 * `await`.
 */
export async function stageUnlinkedCrates(
  workspace: UdlWorkspace,
  [own, ...others]: NonEmpty<LinkedInterface>,
): Promise<NonEmpty<UnlinkedCrates>> {
  const linked: Library = [crateOfLinked(own), ...others.map(crateOfLinked)];
  const unlinkedIn = (library: Library): UnlinkedCrates => {
    if (library.length === linked.length) return { crates: [], standIns: [] };
    const staging = stageLibrary(library);
    const crates = staging.crates.slice(linked.length);
    const isUnlinked = ({ crate }: StandIn): boolean => crates.some(({ name }) => name === crate);
    return { crates, standIns: staging.standIns.filter(isUnlinked) };
  };
  const library = await gatherLibrary(linked, project => workspace.neighbours(project));
  const foundOtherCrates = library.slice(linked.length).some(crate => crate.project);
  if (!foundOtherCrates) return [unlinkedIn(library)];
  return [unlinkedIn(library), unlinkedIn(await gatherLibrary(linked, () => Promise.resolve([])))];
}
