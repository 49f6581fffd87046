/** The ways to show an output: its public API, one element's part of that, or a whole file. */
import type { GeneratedFile } from '../generators/job';
import type { Declaration } from '../targets/shared/outline/declaration';
import { ApiWriter, isTopLevelKey, throwsAnnotationOf, type Region, type View } from './api-writer';
import type { Mapping } from './mapping';
import { inSlices, type Work } from './slices';

function* writeApi(
  mapping: Mapping,
  declarations: readonly Declaration[],
  header?: Declaration,
): Work<View> {
  const writer = new ApiWriter(mapping, { includesDocs: true });
  if (header) writer.openHeader(header);
  for (const declaration of declarations) {
    writer.writeTopLevel(declaration);
    yield;
  }
  if (header) writer.closeHeader(header);
  return writer.view;
}

/** The generator's own declarations, with plumbing and bodies cut away. */
export const apiView = (mapping: Mapping): Promise<View> =>
  inSlices(writeApi(mapping, mapping.publicDeclarations, mapping.header));

function belongsTo(mapping: Mapping, key: string, declaration: Declaration): boolean {
  const { kind, owner } = declaration;
  const ownKey = mapping.keys.get(declaration);
  if (ownKey === key || ownKey?.startsWith(`${key}.`)) return true;
  const isNamespace = key === '';
  if (isNamespace) return kind === 'function' && ownKey !== undefined && isTopLevelKey(ownKey);
  return isTopLevelKey(key) && owner !== undefined && owner === mapping.primary.get(key)?.name;
}

function declarationsOf(mapping: Mapping, key: string): Declaration[] {
  const { dialect, publicDeclarations } = mapping;
  const topLevel = publicDeclarations.filter(declaration => belongsTo(mapping, key, declaration));
  const primary = mapping.primary.get(key);
  if (topLevel.length > 0 || !primary) return topLevel;
  const secondary = mapping.secondary.get(key) ?? [];
  const throwing = secondary.filter(other => throwsAnnotationOf(other, dialect) !== undefined);
  return [primary, ...throwing];
}

/** A type with its protocols and extensions, the namespace's functions, or a member alone. */
export const elementView = (mapping: Mapping, key: string): Promise<View> =>
  inSlices(writeApi(mapping, declarationsOf(mapping, key)));

/**
 * A declaration's head alone. A Kotlin method has its defaults in the interface, and gets the
 * class's `@Throws` in front.
 */
export function signatureOf(mapping: Mapping, declaration: Declaration): string {
  const { dialect } = mapping;
  const writer = new ApiWriter(mapping, { includesDocs: false });
  writer.writeHead(declaration, '');
  const head = writer.view.text;
  const key = mapping.keys.get(declaration);
  if (key === undefined || dialect.throwsAnnotation?.test(head)) return head;
  for (const other of mapping.secondary.get(key) ?? []) {
    const annotation = throwsAnnotationOf(other, dialect);
    if (annotation !== undefined) return `${annotation}\n${head}`;
  }
  return head;
}

function regionsIn(file: GeneratedFile, mapping: Mapping): Region[] {
  const regions: Region[] = [];
  for (const [declaration, key] of mapping.keys) {
    if (declaration.file !== file) continue;
    const { start, end, doc = declaration, nameRange } = declaration;
    regions.push({
      key,
      start: Math.min(start, doc.start),
      end: Math.max(end, doc.end),
      name: nameRange,
      primary: mapping.primary.get(key) === declaration,
    });
  }
  return regions;
}

/** A generated file as it is. */
export function fullView(file: GeneratedFile, mapping: Mapping | undefined): View {
  return { text: file.text, regions: mapping ? regionsIn(file, mapping) : [] };
}
