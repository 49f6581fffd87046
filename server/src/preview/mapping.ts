/** Finds each element's declaration in a generator's real output. */
import {
  childrenOf,
  definitionOf,
  hasVariants,
  isImplementedInRust,
  type Api,
  type Definition,
  type Element,
  type LanguageView,
} from '../api';
import { groupBy, type NonEmpty } from '../base/collections';
import type { GeneratedFile } from '../generators/job';
import type { Declaration, DeclarationKind } from '../targets/shared/outline/declaration';
import type { Dialect } from '../targets/shared/outline/dialect';
import type { ListingContext } from '../targets/shared/outline/listing';
import { isLanguage } from '../uniffi/targets';
import { KeptOutlines, type Outline } from './kept-outlines';
import { DeclarationPool, type Search } from './matching';
import { inSlices, type Work } from './slices';

/** It knows elements only by their keys, so it outlives the API that it was made from. */
export interface Mapping {
  readonly dialect: Dialect;
  /** By key, the declaration that says the most about an element. */
  readonly primary: ReadonlyMap<string, Declaration>;
  /** The key of every declaration that belongs to an element. */
  readonly keys: ReadonlyMap<Declaration, string>;
  /** The package line, or the module around everything. */
  readonly header?: Declaration;
  /** By key, in the order of the source, each definition's top-level declarations, main one first. */
  readonly definitions: ReadonlyMap<string, NonEmpty<Declaration>>;
  readonly context: ListingContext;
  readonly places: Outline['places'];
}

export interface MappingInput {
  /** What the files were generated from. Mapping pauses, so this must not follow edits. */
  readonly api: Api;
  readonly dialect: Dialect;
  readonly generated: readonly GeneratedFile[];
  /** Lasts from one output to the next. */
  readonly outlines?: KeptOutlines;
}

function declarationKindsOf({ kind }: Element): readonly DeclarationKind[] {
  switch (kind) {
    case 'function':
    case 'method':
    case 'constructor':
      return ['function'];
    case 'field':
    case 'parameter':
      return ['property', 'parameter'];
    case 'variant':
      return ['case', 'type'];
    case 'custom':
      return ['alias', 'type', 'import'];
    case 'outside':
      // Any other declaration of its name is a stand-in.
      return ['import'];
    default:
      return ['type', 'alias'];
  }
}

const isVisible = (declaration: Declaration): boolean => !declaration.isHidden;

/** Generators write their own members first, so of two with one name the later is the user's. */
function byPreference(declarations: readonly Declaration[]): Declaration[] {
  const reversed = declarations.toReversed();
  const hidden = reversed.filter(declaration => declaration.isHidden);
  return [...reversed.filter(isVisible), ...hidden];
}

function membersOf({ members }: Declaration): Declaration[] {
  const ungrouped = members.flatMap(member => (member.kind === 'group' ? member.members : member));
  return byPreference(ungrouped);
}

const isPublicConstructor = (declaration: Declaration): boolean =>
  declaration.kind === 'constructor' && isVisible(declaration);

const isPrimaryConstructor = (element: Element): boolean =>
  element.kind === 'constructor' && element.isPrimary;

const isPositional = (element: Element): boolean =>
  element.kind === 'field' && element.isPositional === true;

const isHeader = (declaration: Declaration): boolean =>
  (declaration.kind === 'header' || declaration.kind === 'scope') && isVisible(declaration);

class Mapper {
  private readonly primary = new Map<string, Declaration>();
  private readonly keys = new Map<Declaration, string>();
  private readonly declarationsByDefinition = new Map<string, [Declaration, ...Declaration[]]>();
  private readonly topLevel: DeclarationPool;
  private readonly byOwner: ReadonlyMap<string | undefined, readonly Declaration[]>;
  /** Undefined for a language whose `rename` and `exclude` we do not read. */
  private readonly view?: LanguageView;
  private readonly definitions: readonly Definition[];

  constructor(
    private readonly api: Api,
    private readonly dialect: Dialect,
    private readonly declarations: readonly Declaration[],
  ) {
    this.byOwner = groupBy(declarations, declaration => declaration.owner);
    this.topLevel = new DeclarationPool(byPreference(this.byOwner.get(undefined) ?? []));
    this.view = isLanguage(dialect.language) ? api.viewFor(dialect.language) : undefined;
    this.definitions = this.generatedAmong(api.definitions);
  }

  *run(): Work<Omit<Mapping, 'places'>> {
    const holders = this.definitions.filter(definition => definition.kind !== 'function');
    const types = this.topLevel.match(this.searchesFor(holders));
    for (const definition of holders) {
      yield;
      const [type] = types.get(definition) ?? [];
      if (type) this.mapType(definition, type);
      else if (definition.kind === 'namespace') this.mapFunctionsAtTopLevel();
    }
    // A crate that is being written may have exports before it has a namespace.
    if (!this.api.namespace) this.mapFunctionsAtTopLevel();
    const { dialect, primary, keys, declarationsByDefinition: definitions } = this;
    const header = this.declarations.find(isHeader);
    const topLevelNames = new Set([...definitions.values()].map(([main]) => main.name));
    const context = { packageName: header?.name, topLevelNames };
    return { dialect, primary, keys, header, definitions, context };
  }

  /** Without what uniffi.toml excludes. UniFFI generates an exact repeat only once. */
  private generatedAmong<Kind extends Element>(elements: readonly Kind[]): Kind[] {
    const included = elements.filter(element => !this.view?.isExcluded(element));
    const byKey = groupBy(included, element => element.key);
    return [...byKey.values()].map(([first]) => first);
  }

  /** In the bindings, the namespace is what holds the functions. */
  private childrenOf(element: Element): readonly Element[] {
    return element.kind === 'namespace' ? this.functions : this.generatedAmong(childrenOf(element));
  }

  private get functions(): Element[] {
    return this.definitions.filter(definition => definition.kind === 'function');
  }

  private mapFunctionsAtTopLevel(): void {
    this.mapAtTopLevel(this.searchesFor(this.functions));
  }

  private nameOf(element: Element): string {
    return this.view?.nameOf(element) ?? element.name;
  }

  private searchesFor(elements: readonly Element[]): Search[] {
    return elements.map(element => ({
      element,
      names: this.dialect.spell(this.nameOf(element), element, this.api),
      kinds: declarationKindsOf(element),
    }));
  }

  private mapAtTopLevel(searches: readonly Search[]): void {
    const found = this.topLevel.match(searches);
    for (const { element } of searches) {
      const [declaration] = found.get(element) ?? [];
      if (!declaration) continue;
      this.addTopLevel(element, declaration);
      this.mapMember(element, [declaration]);
    }
  }

  private addTopLevel(element: Element, declaration: Declaration): void {
    const { key } = definitionOf(element);
    const earlier = this.declarationsByDefinition.get(key);
    if (!earlier) this.declarationsByDefinition.set(key, [declaration]);
    else if (!earlier.includes(declaration)) earlier.push(declaration);
  }

  /** The type, its interface or protocol, and its extensions, in the order to search them. */
  private partsOf(definition: Definition, type: Declaration): Declaration[] {
    const { dialect, topLevel } = this;
    const isObject = isImplementedInRust(definition);
    const names = isObject ? dialect.typesOfObject?.(type.name) : undefined;
    const types = [...new Set(names ?? [type.name])].flatMap(name =>
      name === type.name ? [type] : topLevel.available(name, ['type']).slice(0, 1),
    );
    const extensions = topLevel.available(type.name, ['extension']).reverse();
    return [...types, ...extensions];
  }

  private mapType(definition: Definition, type: Declaration): void {
    const parts = this.partsOf(definition, type);
    const owned = this.byOwner.get(type.name)?.filter(isVisible) ?? [];
    this.primary.set(definition.key, type);
    for (const part of parts) this.keys.set(part, definition.key);
    for (const declaration of [type, ...parts.filter(isVisible), ...owned])
      this.addTopLevel(definition, declaration);
    this.mapChildren(definition, parts, owned);
    this.mapChildrenAtTopLevel(definition, type);
    this.mapMethodsInVariants(definition);
  }

  /** Python repeats the methods of an error in each of its variants. */
  private mapMethodsInVariants(definition: Definition): void {
    if (!hasVariants(definition)) return;
    const unmapped = this.childrenOf(definition).filter(
      child => child.kind === 'method' && !this.primary.has(child.key),
    );
    if (unmapped.length === 0) return;
    const variants = definition.variants.flatMap(variant => this.primary.get(variant.key) ?? []);
    const found = new DeclarationPool(variants.flatMap(membersOf)).match(
      this.searchesFor(unmapped),
    );
    for (const [method, declarations] of found) this.mapMember(method, declarations);
  }

  private mapChildrenAtTopLevel(definition: Definition, type: Declaration): void {
    const { spellAtTopLevel } = this.dialect;
    if (!spellAtTopLevel) return;
    const unmapped = this.childrenOf(definition).filter(child => !this.primary.has(child.key));
    const searches = unmapped.map(element => ({
      element,
      names: spellAtTopLevel(this.nameOf(element), element, type.name),
      kinds: declarationKindsOf(element),
    }));
    this.mapAtTopLevel(searches);
  }

  private mapMember(element: Element, declarations: NonEmpty<Declaration>): void {
    const [first] = declarations;
    this.primary.set(element.key, first);
    for (const declaration of declarations) this.keys.set(declaration, element.key);
    this.mapChildren(element, [first]);
  }

  /** `owned` are members that are written outside the holders. */
  private mapChildren(
    parent: Element,
    holders: readonly Declaration[],
    owned: readonly Declaration[] = [],
  ): void {
    const children = this.childrenOf(parent);
    if (children.length === 0) return;
    const members = [...holders.flatMap(membersOf), ...owned];

    // A class's own constructor has the language's name for one, so it is found by its kind.
    const classConstructor = members.find(isPublicConstructor);
    const primaryConstructor = classConstructor && children.find(isPrimaryConstructor);
    if (primaryConstructor) this.mapMember(primaryConstructor, [classConstructor]);

    const parameters = holders.flatMap(holder => holder.parameters);
    const candidates = [
      ...members.filter(isVisible),
      ...parameters,
      ...members.filter(member => member.isHidden),
      ...(classConstructor?.parameters ?? []),
    ];
    const unnamed = this.dialect.hasUnnamedFields ? children.filter(isPositional) : [];
    for (const field of unnamed) {
      const parameter =
        parameters.length === children.length && parameters[children.indexOf(field)];
      if (parameter) this.mapMember(field, [parameter]);
    }

    const named = children.filter(
      child => child !== primaryConstructor && !unnamed.includes(child),
    );
    const searches = this.searchesFor(named);
    const found = new DeclarationPool(candidates).match(searches);
    for (const [child, declarations] of found) this.mapMember(child, declarations);
  }
}

function* outlineAndMap(input: MappingInput): Work<Mapping> {
  const { api, dialect, generated, outlines = new KeptOutlines() } = input;
  const { declarations, places } = yield* outlines.outline(dialect, generated);
  const mapped = yield* new Mapper(api, dialect, declarations).run();
  return { ...mapped, places };
}

export const mapOutput = (input: MappingInput): Promise<Mapping> => inSlices(outlineAndMap(input));
