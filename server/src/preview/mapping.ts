/** Finds each item's declaration in a generator's real output. */
import type { GeneratedFile } from '../generators/job';
import type { Project } from '../project/project';
import type { UdlFile } from '../udl/model/model';
import type { Declaration, DeclarationKind, Dialect } from './declaration';
import { apiItems, type ApiItem } from './items';
import { groupBy, Pool, type Wanted } from './matching';
import { inSlices, type Work } from './slices';

export interface Mapping {
  readonly dialect: Dialect;
  /** By key, the declaration that tells most about an item. */
  readonly primary: ReadonlyMap<string, Declaration>;
  /** Every declaration of an item, such as a method's in both a class and its protocol. */
  readonly keys: ReadonlyMap<Declaration, string>;
  /** By key, a member's declarations besides its primary one. */
  readonly further: ReadonlyMap<string, readonly Declaration[]>;
  /** The package line, or the module around everything. */
  readonly header?: Declaration;
  /** The top-level declarations of the public API, in the order of the UDL. */
  readonly api: readonly Declaration[];
}

export interface MappingInput {
  /** What the output was generated from. */
  readonly files: readonly UdlFile[];
  readonly project: Project;
  readonly dialect: Dialect;
  readonly generated: readonly GeneratedFile[];
}

function kindsOf({ kind, category }: ApiItem): readonly DeclarationKind[] {
  if (kind === 'function' || kind === 'method' || kind === 'constructor') return ['function'];
  if (kind === 'field' || kind === 'argument') return ['property', 'parameter'];
  if (kind === 'variant') return ['case', 'type'];
  // What else there is of an outside type is a stand-in.
  if (kind === 'typedef') return category === 'outside' ? ['import'] : ['alias', 'type', 'import'];
  return ['type', 'alias'];
}

/** The generators write their own members before the user's, so of two with one name the later is the user's. */
const usersFirst = (declarations: readonly Declaration[]): Declaration[] =>
  [
    ...declarations.filter(each => each.hidden),
    ...declarations.filter(each => !each.hidden),
  ].reverse();

const membersOf = (holder: Declaration): Declaration[] =>
  usersFirst(
    holder.members.flatMap(member => (member.kind === 'group' ? member.members : [member])),
  );

const isPublicConstructor = (declaration: Declaration): boolean =>
  declaration.kind === 'constructor' && !declaration.hidden;

class Mapper {
  readonly primary = new Map<string, Declaration>();
  readonly keys = new Map<Declaration, string>();
  readonly further = new Map<string, Declaration[]>();
  readonly api = new Set<Declaration>();
  private readonly topLevel: Pool;
  private readonly owned: Map<string, Declaration[]>;

  constructor(
    private readonly dialect: Dialect,
    declarations: readonly Declaration[],
  ) {
    this.topLevel = new Pool(usersFirst(declarations.filter(each => each.owner === undefined)));
    this.owned = groupBy(declarations, each => each.owner);
  }

  private wanted(
    items: readonly ApiItem[],
    spell = (item: ApiItem) => this.dialect.spell(item),
  ): Wanted[] {
    return items.map(item => ({ item, names: spell(item), kinds: kindsOf(item) }));
  }

  *run(definitions: readonly ApiItem[]): Work<void> {
    const types = this.topLevel.match(this.wanted(definitions));
    for (const definition of definitions) {
      yield;
      const [type] = types.get(definition) ?? [];
      if (type) this.mapType(definition, type);
      else if (definition.kind === 'namespace') this.mapTopLevel(this.wanted(definition.children));
    }
  }

  private mapTopLevel(wanted: readonly Wanted[]): void {
    const found = this.topLevel.match(wanted);
    for (const { item } of wanted) {
      const [declaration] = found.get(item) ?? [];
      if (!declaration) continue;
      this.api.add(declaration);
      this.mapMember(item, [declaration]);
    }
  }

  private mapType(definition: ApiItem, type: Declaration): void {
    const { dialect, topLevel } = this;
    const isObject = ['object', 'trait', 'foreign-trait'].includes(definition.category);
    const names = new Set((isObject && dialect.parts?.(type.name)) || [type.name]);
    const named = [...names].flatMap(name =>
      name === type.name ? [type] : topLevel.free(name, ['type']).slice(0, 1),
    );
    const parts = [...named, ...topLevel.free(type.name, ['extension']).reverse()];
    const owned = this.owned.get(type.name)?.filter(each => !each.hidden) ?? [];
    this.primary.set(definition.key, type);
    for (const part of parts) this.keys.set(part, definition.key);
    for (const declaration of [type, ...parts, ...owned])
      if (declaration === type || !declaration.hidden) this.api.add(declaration);

    this.mapChildren(definition, parts, owned);
    if (!dialect.spellOutside) return;
    const missing = definition.children.filter(child => !this.primary.has(child.key));
    this.mapTopLevel(this.wanted(missing, item => dialect.spellOutside!(item, type.name)));
  }

  private mapMember(item: ApiItem, declarations: readonly Declaration[]): void {
    this.primary.set(item.key, declarations[0]!);
    for (const declaration of declarations) this.keys.set(declaration, item.key);
    if (declarations.length > 1) this.further.set(item.key, declarations.slice(1));
    this.mapChildren(item, declarations.slice(0, 1));
  }

  private mapChildren(
    { children }: ApiItem,
    holders: readonly Declaration[],
    owned: readonly Declaration[] = [],
  ): void {
    if (children.length === 0) return;
    const members = [...holders.flatMap(membersOf), ...owned];
    const constructor = members.find(isPublicConstructor);
    const primary =
      constructor && children.find(child => child.kind === 'constructor' && child.name === 'new');
    if (primary) this.mapMember(primary, [constructor]);
    const parameters = [
      ...holders.flatMap(holder => holder.parameters),
      ...(constructor?.parameters ?? []),
    ];
    const found = new Pool([...members, ...parameters]).match(
      this.wanted(children.filter(child => child !== primary)),
    );
    for (const [child, declarations] of found) this.mapMember(child, declarations);
  }
}

function* map({ files, project, dialect, generated }: MappingInput): Work<Mapping> {
  const declarations: Declaration[] = [];
  for (const file of generated.filter(each => dialect.sources.test(each.path))) {
    for (const declaration of dialect.outline(file)) {
      if (declaration) declarations.push(declaration);
      yield;
    }
  }
  const definitions: ApiItem[] = [];
  for (const definition of apiItems(files, project, dialect.language)) {
    definitions.push(definition);
    yield;
  }
  const mapper = new Mapper(dialect, declarations);
  yield* mapper.run(definitions);
  const header = declarations.find(
    each => (each.kind === 'header' || each.kind === 'scope') && !each.hidden,
  );
  return {
    dialect,
    primary: mapper.primary,
    keys: mapper.keys,
    further: mapper.further,
    header,
    api: [...mapper.api],
  };
}

export const mapOutput = (input: MappingInput): Promise<Mapping> => inSlices(map(input));
