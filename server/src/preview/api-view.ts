/** The public API: the generator's own declarations, with plumbing and bodies cut away. */
import type { Range } from '../base/ranges';
import type { GeneratedFile } from '../generators/job';
import type { Declaration } from './declaration';
import type { Mapping } from './mapping';
import { inSlices, type Work } from './slices';
import { docLines, splitAnnotations, tidy, written } from './tidy';

/** Where a view shows a declaration of an item. */
export interface Place extends Range {
  readonly key: string;
  readonly name: Range;
  readonly primary: boolean;
}

export interface View {
  readonly text: string;
  readonly places: readonly Place[];
}

/** Fits an editor that has half of the window. */
const WIDTH = 80;

const THROWS = /@Throws\([^()]*\)/;

const leadOf = (declaration: Declaration): string =>
  written(declaration, { start: declaration.start, end: declaration.nameRange.start });

class ApiWriter {
  text = '';
  readonly places: Place[] = [];

  constructor(
    private readonly mapping: Mapping,
    private readonly withDocs: boolean,
  ) {}

  private isPrimary(declaration: Declaration): boolean {
    const key = this.mapping.keys.get(declaration);
    return key !== undefined && this.mapping.primary.get(key) === declaration;
  }

  private docs(declaration: Declaration): string[] {
    return this.withDocs && this.isPrimary(declaration) ? docLines(declaration) : [];
  }

  private writeLines(lines: readonly string[], indent: string): void {
    for (const line of lines) this.text += line ? `${indent}${line}\n` : '\n';
  }

  private place(declaration: Declaration, start: number, end: number, name: Range): void {
    const key = this.mapping.keys.get(declaration);
    if (key !== undefined)
      this.places.push({ key, start, end, name, primary: this.isPrimary(declaration) });
  }

  private tidy(declaration: Declaration, start: number, end: number): string {
    return tidy(written(declaration, { start, end }), this.mapping.dialect);
  }

  /** Writes text that holds the declaration's name, and gives where that is. */
  private writeNamed(declaration: Declaration, text: string): Range {
    const name = written(declaration, declaration.nameRange);
    const lead = splitAnnotations(
      `${this.tidy(declaration, declaration.start, declaration.nameRange.start)} `,
    )
      .at(-1)!
      .trimEnd();
    const start = this.text.length + Math.max(0, text.indexOf(name, lead.length));
    this.text += text;
    return { start, end: start + name.length };
  }

  /** Without a line break at its end. Gives where the name is. */
  writeHead(declaration: Declaration, indent: string): Range {
    const { list, parameters, start, headEnd } = declaration;
    const lines = splitAnnotations(this.tidy(declaration, start, list?.start ?? headEnd));
    const opening = lines.pop()!;
    this.writeLines(lines, indent);
    this.text += indent;
    const name = this.writeNamed(declaration, opening);
    if (!list) return name;

    const closing = this.tidy(declaration, list.end, headEnd);
    const texts = parameters.map(each => this.tidy(each, each.start, each.end));
    const holdsFields =
      declaration.kind === 'type' && !this.mapping.keys.get(declaration)?.includes('.');
    const tooLong =
      indent.length + opening.length + texts.join(', ').length + closing.length > WIDTH &&
      parameters.length > 1;
    const broken =
      tooLong ||
      (holdsFields && parameters.some(each => this.isPrimary(each))) ||
      parameters.some(each => this.docs(each).length > 0);
    const inner = indent + this.mapping.dialect.layout.indent;
    parameters.forEach((parameter, index) => {
      if (index > 0) this.text += broken ? ',' : ', ';
      if (broken) this.text += '\n';
      const from = this.text.length;
      this.writeLines(this.docs(parameter), inner);
      if (broken) this.text += inner;
      const parameterName = this.writeNamed(parameter, texts[index]!);
      this.place(parameter, from, this.text.length, parameterName);
    });
    this.text += broken ? `\n${indent}${closing}` : closing;
    return name;
  }

  private isShown(member: Declaration): boolean {
    if (this.isPrimary(member)) return true;
    if (member.hidden) return false;
    if (member.kind === 'group') return member.members.some(each => this.isShown(each));
    // An override adds nothing to what its interface shows, but for Kotlin's `@Throws`.
    const lead = leadOf(member);
    return !this.mapping.keys.has(member) || !/\boverride\b/i.test(lead) || THROWS.test(lead);
  }

  write(declaration: Declaration, indent = ''): void {
    const { layout } = this.mapping.dialect;
    const { kind, hasBody, terminator } = declaration;
    const start = this.text.length;
    const docs = this.docs(declaration);
    if (!layout.docsBelow) this.writeLines(docs, indent);
    const name = this.writeHead(declaration, indent);
    const members = declaration.members.filter(member => this.isShown(member));
    const docsBelow = layout.docsBelow ? docs : [];
    if (members.length > 0 || (hasBody && docsBelow.length > 0)) {
      this.text += `${layout.open}\n`;
      this.writeLines(docsBelow, indent + layout.indent);
      for (const member of members) this.write(member, indent + layout.indent);
      if (layout.close !== undefined) this.writeLines([layout.close + (terminator ?? '')], indent);
    } else {
      const ending =
        kind === 'function' || kind === 'constructor'
          ? layout.cutBody
          : kind === 'type' || kind === 'extension'
            ? layout.emptyType
            : '';
      const cut = hasBody ? ending : '';
      this.text += `${cut}${cut.endsWith(';') ? '' : (terminator ?? '')}\n`;
      this.writeLines(docsBelow, indent);
    }
    this.place(declaration, start, this.text.length - 1, name);
  }
}

function* writeApi(
  mapping: Mapping,
  declarations: readonly Declaration[],
  header?: Declaration,
): Work<View> {
  const writer = new ApiWriter(mapping, true);
  const { open, close } = mapping.dialect.layout;
  const encloses = header?.kind === 'scope' && header.hasBody;
  if (header) {
    writer.writeHead(header, '');
    writer.text += `${encloses ? open : (header.terminator ?? '')}\n`;
  }
  for (const declaration of declarations) {
    if (writer.text) writer.text += '\n';
    writer.write(declaration);
    yield;
  }
  return { text: encloses ? `${writer.text}\n${close}\n` : writer.text, places: writer.places };
}

export const apiView = (mapping: Mapping): Promise<View> =>
  inSlices(writeApi(mapping, mapping.api, mapping.header));

function belongsTo(mapping: Mapping, key: string, declaration: Declaration): boolean {
  const own = mapping.keys.get(declaration);
  if (own === key || own?.startsWith(`${key}.`)) return true;
  if (key === '') return declaration.kind === 'function' && own?.includes('.') === false;
  return (
    !key.includes('.') &&
    declaration.owner !== undefined &&
    declaration.owner === mapping.primary.get(key)?.name
  );
}

/** One item's part of the API: a type with its protocols and extensions, the namespace's functions, or a member alone. */
export function itemView(mapping: Mapping, key: string): Promise<View> {
  const primary = mapping.primary.get(key);
  const own = mapping.api.filter(each => belongsTo(mapping, key, each));
  const throwing = mapping.further.get(key)?.filter(each => THROWS.test(leadOf(each))) ?? [];
  return inSlices(writeApi(mapping, own.length > 0 || !primary ? own : [primary, ...throwing]));
}

/** A declaration's head alone. A Kotlin method has its defaults in the interface, and gets the class's `@Throws` in front. */
export function signatureOf(mapping: Mapping, declaration: Declaration): string {
  const writer = new ApiWriter(mapping, false);
  writer.writeHead(declaration, '');
  const further = mapping.further.get(mapping.keys.get(declaration) ?? '') ?? [];
  const thrown = THROWS.test(writer.text)
    ? undefined
    : THROWS.exec(further.map(leadOf).join(' '))?.[0];
  return thrown === undefined ? writer.text : `${thrown}\n${writer.text}`;
}

/** A generated file as it is. */
export function fullView(file: GeneratedFile, mapping: Mapping | undefined): View {
  const places: Place[] = [];
  for (const [declaration, key] of mapping?.keys ?? []) {
    const { start, end, doc, nameRange: name } = declaration;
    if (declaration.file !== file) continue;
    const primary = mapping!.primary.get(key) === declaration;
    places.push({
      key,
      start: Math.min(start, doc?.start ?? start),
      end: Math.max(end, doc?.end ?? end),
      name,
      primary,
    });
  }
  return { text: file.text, places };
}
