/** The ways to show an output: its public API, one element's part of that, or a whole file. */
import type { GeneratedFile } from '../generators/job';
import type { Listing } from '../targets/shared/outline/listing';
import { ApiWriter, type Region, type View } from './api-writer';
import { listingOf, listingOfElement, listingsOfDefinition } from './listings';
import type { Mapping } from './mapping';
import { inSlices, type Work } from './slices';

function* writeApi(mapping: Mapping, listings: Iterable<Listing>, header?: Listing): Work<View> {
  const writer = new ApiWriter(mapping.dialect);
  if (header) writer.openHeader(header);
  for (const listing of listings) {
    writer.writeTopLevel(listing);
    yield;
  }
  if (header) writer.closeHeader(header);
  return writer.view;
}

function* listingsOfAll(mapping: Mapping, keys: Iterable<string>): Generator<Listing> {
  for (const key of keys) yield* listingsOfDefinition(mapping, key);
}

function keysWithImportsFirst({ definitions }: Mapping): Set<string> {
  const imports = [...definitions].filter(([, [main]]) => main.kind === 'import');
  return new Set([...imports.map(([key]) => key), ...definitions.keys()]);
}

/** The generator's own declarations, each once, with plumbing and bodies cut away. */
export function apiView(mapping: Mapping): Promise<View> {
  const header = mapping.header && listingOf(mapping, { ...mapping.header, members: [] });
  return inSlices(writeApi(mapping, listingsOfAll(mapping, keysWithImportsFirst(mapping)), header));
}

function keysOfFunctions({ definitions }: Mapping): string[] {
  const functions = [...definitions].filter(([, [main]]) => main.kind === 'function');
  return functions.map(([key]) => key);
}

function listingsFor(mapping: Mapping, key: string): Iterable<Listing> {
  if (mapping.definitions.has(key)) return listingsOfDefinition(mapping, key);
  const isNamespace = key === '';
  if (isNamespace) return listingsOfAll(mapping, keysOfFunctions(mapping));
  const member = listingOfElement(mapping, key);
  return member ? [member] : [];
}

/** A whole type, the namespace's functions, or a member alone. */
export const elementView = (mapping: Mapping, key: string): Promise<View> =>
  inSlices(writeApi(mapping, listingsFor(mapping, key)));

function regionsIn(file: GeneratedFile, mapping: Mapping): Region[] {
  const regions: Region[] = [];
  for (const [declaration, key] of mapping.keys) {
    const place = mapping.places.get(declaration.file);
    if (place?.file !== file) continue;
    const { offset } = place;
    const { start, end, doc = declaration, nameRange } = declaration;
    regions.push({
      key,
      start: offset + Math.min(start, doc.start),
      end: offset + Math.max(end, doc.end),
      name: { start: offset + nameRange.start, end: offset + nameRange.end },
      primary: mapping.primary.get(key) === declaration,
    });
  }
  return regions;
}

/** A generated file as it is. */
export function fullView(file: GeneratedFile, mapping: Mapping | undefined): View {
  return { text: file.text, regions: mapping ? regionsIn(file, mapping) : [] };
}
