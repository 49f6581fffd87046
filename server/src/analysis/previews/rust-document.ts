/** Which exported elements stand where in a Rust file. */
import { childrenOf, type Api, type Element } from '../../api';
import { groupBy } from '../../base/collections';
import { compareRanges, rangesMeet, type Location, type Range } from '../../base/ranges';
import type { ElementInFile, SourceDocument } from '../../preview/source';
import type { Project } from '../../project/project';
import type { ExportedBase, ExportedItem } from '../../rust/exports/items';
import { typeUsesOf } from '../../rust/exports/type-uses';
import { isWrittenInRust } from '../../rust/lowering';
import type { Declaration, RustType } from '../../rust/source/items';
import type { WholeLibrary } from '../../scaffolding/whole-library';

const IDENTIFIER = /^(?:r#)?(?<name>[\p{L}_][\p{L}\p{N}_]*)$/u;
const PATH_BEFORE_NAME = /^[\w\s#:]*::\s*/;

const withDescendants = (element: Element): Element[] => [
  element,
  ...childrenOf(element).flatMap(withDescendants),
];

function partsWithDeclarations(item: ExportedItem): readonly ExportedBase[] {
  switch (item.kind) {
    case 'standard-traits':
      return [];
    case 'impl':
      return item.callables;
    case 'trait':
      return [item, ...item.methods];
    case 'record':
      return [item, ...item.fields];
    case 'enum':
      return [item, ...item.variants, ...item.variants.flatMap(variant => variant.fields)];
    default:
      return [item];
  }
}

function startWithDecoration({ path, start, attributes, docComments }: Declaration): number {
  const above = [...attributes, ...docComments].filter(part => part.path === path);
  return above.reduce((first, part) => Math.min(first, part.start), start);
}

/** The word that names a type, inside what wraps it: `Basket` in `Arc<shop::Basket>`. */
function lastNameIn(written: RustType): Location | undefined {
  if ('inner' in written) return lastNameIn(written.inner);
  if (written.kind !== 'path') return undefined;
  const [wrapped] = written.arguments;
  if (wrapped) return lastNameIn(wrapped);
  const start = written.start + (PATH_BEFORE_NAME.exec(written.text)?.[0].length ?? 0);
  return { path: written.path, start, end: written.end };
}

const holds = ({ start, end }: Range, offset: number): boolean => start <= offset && offset <= end;

const lengthOf = ({ range }: ElementInFile): number => range.end - range.start;

const shortestFirst = (found: readonly ElementInFile[]): ElementInFile[] =>
  found.toSorted((first, second) => lengthOf(first) - lengthOf(second));

export class RustDocument implements SourceDocument {
  readonly api: Api;
  readonly project: Project;
  private readonly text: string;
  private readonly items: readonly ExportedItem[];
  /** Each with its declaration, which starts after its attributes. */
  private readonly declared: readonly ElementInFile[];

  constructor(
    private readonly library: WholeLibrary,
    private readonly path: string,
  ) {
    this.api = library.api;
    this.project = library.project;
    this.text = library.index.textOf(path);
    this.items = library.own.exports.items;
    const elements = library.api.touchedByAdditions.flatMap(withDescendants);
    this.declared = elements
      .filter(isWrittenInRust)
      .flatMap(element => this.inFile(element, element.origin.declaration().locate()));
  }

  /** Innermost first. An `impl` block stands for its type. */
  elementsAt(offset: number): Element[] {
    const parts = this.items.flatMap(partsWithDeclarations).map(part => part.declaration);
    const inFile = parts.filter(({ path }) => path === this.path);
    const starts = new Map(inFile.map(part => [part.start, startWithDecoration(part)]));
    const around = [...this.declared, ...this.implBlocks()].filter(({ range: { start, end } }) =>
      holds({ start: starts.get(start) ?? start, end }, offset),
    );
    return [...new Set(shortestFirst(around).map(({ element }) => element))];
  }

  elementNamedAt(offset: number): ElementInFile | undefined {
    const isAtOffset = ({ range }: ElementInFile): boolean => holds(range, offset);
    const declared = this.namesNear({ start: offset, end: offset }).find(isAtOffset);
    return declared ?? this.typeUses().find(isAtOffset);
  }

  namesNear(range: Range): ElementInFile[] {
    const names = this.declared.flatMap(({ element }) => {
      const name = element.kind === 'namespace' ? undefined : element.origin.name()?.locate();
      return name && rangesMeet(name, range) ? this.asName(element, name) : [];
    });
    // What a macro writes may have one token for several elements.
    const byStart = groupBy(names, name => name.range.start);
    return [...byStart.values()].map(([first]) => first);
  }

  /** A macro call that writes several definitions stands for its first. */
  definitions(limit: number): ElementInFile[] {
    const topLevel = this.declared.filter(
      ({ element }) => !element.parent && element.kind !== 'namespace',
    );
    const byStart = groupBy([...topLevel, ...this.implBlocks()], ({ range }) => range.start);
    return [...byStart.values()]
      .map(([first]) => first)
      .sort((first, second) => compareRanges(first.range, second.range))
      .slice(0, limit);
  }

  private implBlocks(): ElementInFile[] {
    return this.items
      .filter(item => item.kind === 'impl')
      .flatMap(impl => this.inFile(this.typeNamed(impl.ownerName), impl.location));
  }

  /** Of the crate's own types, since only those are declared in its bindings. */
  private typeUses(): ElementInFile[] {
    const { libName } = this.library.own.exports.crate;
    return this.items.flatMap(typeUsesOf).flatMap(({ type }) => {
      if (type.written?.path !== this.path || !('modulePath' in type)) return [];
      const [crate] = type.modulePath.split('::');
      const element = crate === libName ? this.typeNamed(type.name) : undefined;
      const name = lastNameIn(type.written);
      return element && name ? this.asName(element, name) : [];
    });
  }

  private typeNamed(name: string): Element | undefined {
    return this.api.resolve({ kind: 'named', name });
  }

  private inFile(element: Element | undefined, { path, start, end }: Location): ElementInFile[] {
    return element && path === this.path ? [{ element, range: { start, end } }] : [];
  }

  /** None where a macro has made the name up, and the location is that of its call. */
  private asName(element: Element, location: Location): ElementInFile[] {
    const written = this.text.slice(location.start, location.end);
    const writtenName = IDENTIFIER.exec(written)?.groups?.name;
    if (writtenName === undefined) return [];
    return this.inFile(element, location).map(found => ({ ...found, writtenName }));
  }
}
