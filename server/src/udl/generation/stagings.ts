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
import { stageCrate } from './stage';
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

const crateOfUnit = (unit: Unit): LibraryCrate => ({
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

/** The previewed crate, and every crate that it or one of these names. */
async function gatherLibrary(
  previewed: LibraryCrate,
  findNeighbours: FindNeighbours,
): Promise<Library> {
  const main: LibraryCrate = { ...previewed, imported: new Map() };
  const crates = new Map([[main.staged.name, main]]);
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

  const library = await gatherLibrary(main, project => workspace.neighbours(project));
  const asLibrary = stageLibrary(library);
  const foundOtherCrates = library.slice(1).some(crate => crate.project);
  if (!foundOtherCrates) return [plain, asLibrary];

  const standInsAlone = stageLibrary(await gatherLibrary(main, () => Promise.resolve([])));
  return plainFirst ? [plain, asLibrary, standInsAlone] : [asLibrary, plain, standInsAlone];
}
