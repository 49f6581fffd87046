/** Which elements of the API stand where in a UDL file. */
import type { Api, Element } from '../../api';
import { rangesMeet, type Range } from '../../base/ranges';
import type { ElementInFile, SourceDocument } from '../../preview/source';
import type { Project } from '../../project/project';
import { itemsAt, touches } from '../editing/cursor';
import { apiOf, type UdlApi } from '../lowering';
import { attributeValue, headOf, itemsOf, typesIn, usedType } from '../syntax/queries';
import type { Definition, Item, Name, Span } from '../syntax/tree';
import type { Unit } from '../workspace';

/** Enough to get past a few that uniffi.toml excludes. */
const FUNCTIONS_FOR_NAMESPACE = 10;

/** A constructor is named by its keyword too. */
const namesDeclaredBy = (item: Item): Span[] =>
  item.kind === 'constructor' ? [headOf(item), ...item.modifiers] : [headOf(item)];

function typeNamesUsedBy(item: Item): Name[] {
  const names = typesIn(usedType(item)).map(type => type.name);
  const thrown = attributeValue(item, 'Throws');
  return thrown ? [...names, thrown] : names;
}

const isEmptyNamespace = ({ kind, members }: Definition): boolean =>
  kind === 'namespace' && members.length === 0;

export class UdlDocument implements SourceDocument {
  readonly api: Api;
  readonly project: Project;
  private readonly udlApi: UdlApi;

  /** `crateApi` is that of the whole crate, if it has more than this interface. */
  constructor(
    private readonly unit: Unit,
    crateApi?: Api,
  ) {
    this.udlApi = apiOf(unit);
    this.api = crateApi ?? this.udlApi;
    this.project = unit.project;
  }

  /** Innermost first. Most languages do not declare the namespace, so its functions follow it. */
  elementsAt(offset: number): Element[] {
    const items = itemsAt(this.unit.tree, offset).reverse();
    const [innermost] = items;
    if (innermost?.kind === 'namespace')
      items.push(...innermost.members.slice(0, FUNCTIONS_FOR_NAMESPACE));
    return items.flatMap(item => this.udlApi.elementOf(item) ?? []);
  }

  elementNamedAt(offset: number): ElementInFile | undefined {
    const { tree, model } = this.unit;
    const item = itemsAt(tree, offset).at(-1);
    const cursor = tree.spanAt(offset);
    if (!item || !cursor) return undefined;
    const declared = namesDeclaredBy(item).find(name => touches(name, cursor));
    if (declared) return item.kind === 'namespace' ? undefined : this.elementIn(item, declared);
    const used = typeNamesUsedBy(item).find(name => touches(name, cursor));
    const definition = used && model.type(used.text);
    return definition && this.elementIn(definition, used);
  }

  namesNear(range: Range): ElementInFile[] {
    const { tree } = this.unit;
    const pieces = tree.pieces.filter((piece, index) => {
      const start = tree.starts[index] ?? 0;
      return rangesMeet({ start, end: start + piece.text.length }, range);
    });
    const items = pieces.flatMap(piece => piece.definitions).flatMap(itemsOf);
    return items.flatMap(item => this.elementIn(item, headOf(item)) ?? []);
  }

  /** The namespace stands for its functions. */
  definitions(limit: number): ElementInFile[] {
    return this.unit.tree.definitions
      .slice(0, limit)
      .filter(definition => !isEmptyNamespace(definition))
      .flatMap(definition => this.elementIn(definition, definition) ?? []);
  }

  private elementIn(item: Item, span: Span): ElementInFile | undefined {
    const declared = this.udlApi.elementOf(item);
    if (!declared) return undefined;
    const { kind, name } = declared;
    const exported = kind === 'outside' ? this.api.resolve({ kind: 'named', name }) : undefined;
    return { element: exported ?? declared, range: this.unit.tree.rangeOf(span) };
  }
}
