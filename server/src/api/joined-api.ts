/** One `Api` for a crate whose exports come from two front ends. */
import { foldedName } from '../base/casing';
import { getOrCreate, groupBy, haveSameItems } from '../base/collections';
import type { Language } from '../uniffi/targets';
import type { Version } from '../uniffi/versions';
import type { Api } from './api';
import type {
  Callable,
  Definition,
  Element,
  FreeFunction,
  Namespace,
  TypeDefinition,
  TypeKind,
} from './elements';
import { extended, type Extension } from './extensions';
import type { LanguageView } from './language-view';
import { isTypeDefinition } from './queries';
import type { NamedType } from './types';
import { UseIndex } from './use-index';

/** What a second front end adds. It never changes: an edit there makes a new one. */
export interface Additions {
  readonly namespace?: Namespace;
  readonly definitions: readonly (TypeDefinition | FreeFunction)[];
  /** Methods and traits for the types of the base, by the type's name. */
  readonly extensions: ReadonlyMap<string, Extension>;
  readonly isIncomplete: boolean;
}

export interface JoinedApiParts {
  /** It may follow edits in place. Absent for a crate that has only the additions. */
  readonly base?: Api;
  readonly additions: Additions;
  readonly version: Version;
  readonly viewFor: (language: Language) => LanguageView;
  /** The API of another crate in the same library, by its library name. */
  readonly apiOfCrate: (name: string) => Api | undefined;
}

const NONE: readonly never[] = [];

/** Every query goes through the base, which notes what a check depends on. */
export class JoinedApi implements Api {
  private readonly base: Api | undefined;
  private readonly additions: Additions;
  private readonly addedTypes: ReadonlyMap<string, readonly TypeDefinition[]>;
  private readonly addedByFoldedName: ReadonlyMap<
    string,
    readonly (TypeDefinition | FreeFunction)[]
  >;
  private readonly extendedTypes = new WeakMap<TypeDefinition, TypeDefinition>();
  private readonly usesInAdded: UseIndex;
  private usesInExtensions?: { owners: readonly TypeDefinition[]; index: UseIndex };
  private readonly joinedUses = new Map<string, { parts: readonly object[]; all: Element[] }>();

  constructor(private readonly parts: JoinedApiParts) {
    this.base = parts.base;
    this.additions = parts.additions;
    const { definitions } = parts.additions;
    this.addedTypes = groupBy(definitions.filter(isTypeDefinition), ({ name }) => name);
    this.addedByFoldedName = groupBy(definitions, ({ name }) => foldedName(name));
    this.usesInAdded = new UseIndex(definitions);
  }

  get version(): Version {
    return this.parts.version;
  }

  get isIncomplete(): boolean {
    return this.additions.isIncomplete || this.base?.isIncomplete === true;
  }

  get namespace(): Namespace | undefined {
    return this.base?.namespace ?? this.additions.namespace;
  }

  get definitions(): readonly Definition[] {
    const inBase = this.fromBase(this.base?.definitions ?? NONE);
    return [...this.addedNamespace, ...inBase, ...this.onlyAdded(this.additions.definitions)];
  }

  /** The definitions that are added, and the types of the base that have something added. */
  get touchedByAdditions(): Definition[] {
    // The bindings take a custom type's docs from its macro call.
    const added = this.additions.definitions.filter(
      definition => definition.docs.length > 0 || !this.onlyConvertsBaseType(definition),
    );
    return [...this.addedNamespace, ...this.extendedDefinitions, ...added];
  }

  private get addedNamespace(): readonly Namespace[] {
    const { namespace } = this.additions;
    return namespace && !this.base?.namespace ? [namespace] : NONE;
  }

  private get extendedDefinitions(): TypeDefinition[] {
    return [...this.additions.extensions.keys()].flatMap(name => {
      const type = this.base?.resolve({ kind: 'named', name });
      return type ? this.withExtension(type) : NONE;
    });
  }

  /**
   * Definitions of the base as they are here: extended, or gone if they only name an added type.
   */
  fromBase<Kind extends Definition>(definitions: readonly Kind[]): (Kind | TypeDefinition)[] {
    return definitions
      .filter(definition => !this.onlyNamesAddedType(definition))
      .map(definition =>
        isTypeDefinition(definition) ? this.withExtension(definition) : definition,
      );
  }

  kindOf(type: NamedType): TypeKind | undefined {
    const { name, crate } = type;
    if (crate !== undefined) return this.parts.apiOfCrate(crate)?.kindOf({ kind: 'named', name });
    const inBase = this.base?.kindOf(type);
    const added = this.addedTypes.get(name)?.[0];
    if (!added || (inBase !== undefined && inBase !== 'outside')) return inBase;
    return added.certainty === 'certain' ? added.kind : undefined;
  }

  resolve(type: NamedType): TypeDefinition | undefined {
    const { name, crate } = type;
    if (crate !== undefined) return this.parts.apiOfCrate(crate)?.resolve({ kind: 'named', name });
    const inBase = this.base?.resolve(type);
    if (inBase && !this.onlyNamesAddedType(inBase)) return this.withExtension(inBase);
    return this.addedTypes.get(name)?.[0];
  }

  namedLike(name: string): readonly (TypeDefinition | FreeFunction)[] {
    const inBase = this.fromBase(this.base?.namedLike(name) ?? NONE);
    return [...inBase, ...this.onlyAdded(this.addedByFoldedName.get(foldedName(name)) ?? NONE)];
  }

  isThrown(type: TypeDefinition): boolean {
    return this.throwersOf(type).length > 0;
  }

  throwersOf(type: TypeDefinition): readonly Callable[] {
    const added = this.useIndexes().flatMap(index => index.throwersOf(type.name));
    return [...(this.base?.throwersOf(type) ?? NONE), ...added];
  }

  usesOf(type: TypeDefinition): readonly Element[] {
    const added = this.useIndexes().map(index => index.usesOf(type.name));
    const parts = [this.base?.usesOf(type) ?? NONE, ...added];
    const known = this.joinedUses.get(type.name);
    if (known && haveSameItems(known.parts, parts)) return known.all;
    const all = parts.flat();
    this.joinedUses.set(type.name, { parts, all });
    return all;
  }

  usesBuiltin(name: string): boolean {
    if (this.base?.usesBuiltin(name)) return true;
    return this.useIndexes().some(index => index.usesBuiltin(name));
  }

  apiOfCrate(name: string): Api | undefined {
    return this.parts.apiOfCrate(name);
  }

  viewFor(language: Language): LanguageView {
    return this.parts.viewFor(language);
  }

  private onlyNamesAddedType(definition: Definition): boolean {
    return definition.kind === 'outside' && this.addedTypes.has(definition.name);
  }

  /** A custom type of the base has a macro call as well, which gives its conversions. */
  private onlyConvertsBaseType({ kind, name }: Definition): boolean {
    return kind === 'custom' && this.base?.kindOf({ kind: 'named', name }) === 'custom';
  }

  private onlyAdded<Kind extends Definition>(added: readonly Kind[]): Kind[] {
    return added.filter(definition => !this.onlyConvertsBaseType(definition));
  }

  private withExtension(type: TypeDefinition): TypeDefinition {
    const extension = this.additions.extensions.get(type.name);
    if (!extension) return type;
    return getOrCreate(this.extendedTypes, type, () => extended(type, extension));
  }

  private useIndexes(): UseIndex[] {
    const owners = this.extendedDefinitions;
    if (!this.usesInExtensions || !haveSameItems(this.usesInExtensions.owners, owners)) {
      const members = owners.flatMap(
        owner => this.additions.extensions.get(owner.name)?.membersOf(owner) ?? NONE,
      );
      this.usesInExtensions = { owners, index: new UseIndex(members) };
    }
    return [this.usesInAdded, this.usesInExtensions.index];
  }
}
