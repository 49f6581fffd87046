/**
 * Given one UDL file, UniFFI fails on types of other crates and of proc-macros. Their authors generate from a compiled
 * library, for which the engine needs only each crate's UDL: the real one, or a stand-in that declares the types in use.
 */
import { applyEdits } from '../../base/edits';
import { rustName } from '../../project/cargo/crate';
import type { Project } from '../../project/project';
import type { UdlFile } from '../../udl/model/model';
import { categoryOf, outsideTypeOf } from '../../udl/model/types';
import { attributeValue, itemsOf } from '../../udl/syntax/queries';
import { textOf } from '../../udl/syntax/spans';
import type { Definition } from '../../udl/syntax/tree';
import type { Neighbour, UdlWorkspace, Unit } from '../../udl/workspace';
import type { EngineJob, StagedCrate } from '../job';
import { stageCrate } from './stage';

export interface StandIn {
  readonly name: string;
  /** Undefined for a type of the previewed crate's own proc-macros. */
  readonly crate?: string;
  /** That crate's real UDL is in use, and does not define the type. */
  readonly crateFound: boolean;
}

export interface Staging extends Pick<EngineJob, 'crates' | 'libraryMode'> {
  /** Those that the previewed interface names. */
  readonly standIns: readonly StandIn[];
}

/** What is needed of a unit, in a form that outlasts an `await`. */
interface Part {
  readonly staged: StagedCrate;
  readonly files: readonly UdlFile[];
  /** Undefined for a crate that was not found. */
  readonly project?: Project;
  /** Other crates' typedefs for this one's types, by name. */
  readonly wanted: Map<string, Definition>;
}

export const definitionsOf = (files: readonly UdlFile[]): Definition[] =>
  files.flatMap(file => file.tree.definitions);

export function thrownNames(definitions: readonly Definition[]): Set<string> {
  return new Set(
    definitions.flatMap(definition =>
      definition.members.flatMap(member => attributeValue(member, 'Throws')?.text ?? []),
    ),
  );
}

const crateOf = (typedef: Definition): string | undefined =>
  outsideTypeOf(typedef).crate?.split('::')[0];

const isOutside = (definition: Definition): boolean =>
  definition.kind === 'typedef' &&
  definition.name !== undefined &&
  (categoryOf(definition) === 'outside' || crateOf(definition) !== undefined);

/** Writes the least definition that has a typedef's kind and fits every use of it. */
function standInWriter(definitions: readonly Definition[]): (typedef: Definition) => string {
  const thrown = thrownNames(definitions);
  const defaults = new Map<string, Set<string>>();
  for (const item of definitions.flatMap(itemsOf)) {
    if (!('default' in item) || item.default?.kind !== 'string' || !item.type) continue;
    defaults.set(
      item.type.name.text,
      (defaults.get(item.type.name.text) ?? new Set<string>()).add(textOf(item.default)),
    );
  }
  return typedef => {
    const { text: name } = typedef.name!;
    const spelt = textOf(typedef.name!);
    if (categoryOf(typedef) === 'custom')
      return `[Custom] typedef ${textOf(typedef.type!)} ${spelt};`;
    switch (
      outsideTypeOf(typedef).kind ??
      (thrown.has(name) || defaults.has(name) ? 'enum' : 'record')
    ) {
      case 'record':
        return `dictionary ${spelt} {};`;
      case 'enum':
        return `${thrown.has(name) ? '[Error] ' : ''}enum ${spelt} { ${[...(defaults.get(name) ?? ['"StandIn"'])].join(', ')} };`;
      case 'object':
        return `interface ${spelt} {};`;
      case 'trait':
        return `[Trait] interface ${spelt} {};`;
      case 'foreign-trait':
        return `[Trait, WithForeign] interface ${spelt} {};`;
      case 'callback':
        return `callback interface ${spelt} {};`;
    }
  };
}

const partOf = (unit: Unit): Part => ({
  staged: stageCrate(unit),
  files: unit.model.files,
  project: unit.project,
  wanted: new Map(),
});

function realPart(
  neighbours: readonly Neighbour[],
  crate: string,
  typeName: string,
): Part | undefined {
  const named = neighbours.filter(
    each =>
      each.model.namespace?.name &&
      [each.crate.libName, rustName(each.crate.packageName)].includes(crate),
  );
  const neighbour = named.find(each => each.model.type(typeName)) ?? named[0];
  const part = neighbour && partOf(neighbour);
  return part && { ...part, staged: { ...part.staged, name: crate } };
}

function absentPart(name: string): Part {
  return {
    staged: { name, namespace: name, stem: name, udl: `namespace ${name} {};` },
    files: [],
    wanted: new Map(),
  };
}

/** The main crate, and every crate that it or one of these names. */
async function gather(
  main: Part,
  neighboursOf: (project: Project) => Promise<readonly Neighbour[]>,
): Promise<Map<string, Part>> {
  const parts = new Map([[main.staged.name, { ...main, wanted: new Map<string, Definition>() }]]);
  for (const { staged, files, project } of parts.values()) {
    const foreign = definitionsOf(files).filter(
      each => isOutside(each) && (crateOf(each) ?? staged.name) !== staged.name,
    );
    const neighbours = foreign.length > 0 ? await neighboursOf(project!) : [];
    for (const typedef of foreign) {
      const crate = crateOf(typedef)!.replace(/\W/g, '_') || '_';
      if (!parts.has(crate))
        parts.set(crate, realPart(neighbours, crate, typedef.name!.text) ?? absentPart(crate));
      parts.get(crate)!.wanted.set(typedef.name!.text, typedef);
    }
  }
  return parts;
}

function stageParts(parts: readonly Part[]): Staging {
  const standInFor = standInWriter(parts.flatMap(part => definitionsOf(part.files)));
  const named = new Set(definitionsOf(parts[0]!.files).map(each => each.name?.text));
  const standIns: StandIn[] = [];
  const crates = parts.map(({ staged, files, project, wanted }, index) => {
    const standIn = (typedef: Definition): string => {
      const name = typedef.name!.text;
      if (named.has(name))
        standIns.push({
          name,
          crate: index === 0 ? undefined : staged.name,
          crateFound: project !== undefined,
        });
      return standInFor(typedef);
    };
    const isOwn = (definition: Definition): boolean =>
      isOutside(definition) && (crateOf(definition) ?? staged.name) === staged.name;
    const texts = files.map(({ tree }) =>
      applyEdits(
        tree.text,
        tree.definitions
          .filter(isOwn)
          .map(each => ({ ...tree.rangeOf(each), text: standIn(each) })),
      ),
    );
    const declared = new Set(definitionsOf(files).map(each => each.name?.text));
    const added = [...wanted].flatMap(([name, typedef]) =>
      declared.has(name) ? [] : standIn(typedef),
    );
    return { ...staged, udl: [...(project ? texts : [staged.udl]), ...added].join('\n') };
  });
  return { crates, libraryMode: crates.length > 1, standIns };
}

/**
 * The ways to give an interface to a generator, to be tried in order: with the other crates' real UDL; as it is; and with
 * stand-ins alone. `plainFirst` starts with it as it is, as UniFFI's own command does. Reads the unit before its first `await`.
 */
export async function stagings(
  workspace: UdlWorkspace,
  unit: Unit,
  plainFirst = false,
): Promise<Staging[]> {
  const main = partOf(unit);
  const plain: Staging = { crates: [main.staged], standIns: [] };
  if (!main.files.some(file => file.tree.definitions.some(isOutside))) return [plain];
  const parts = [...(await gather(main, project => workspace.neighbours(project))).values()];
  if (!parts.slice(1).some(part => part.project)) return [plain, stageParts(parts)];
  const standInsAlone = stageParts([...(await gather(main, () => Promise.resolve([]))).values()]);
  return plainFirst
    ? [plain, stageParts(parts), standInsAlone]
    : [stageParts(parts), plain, standInsAlone];
}
