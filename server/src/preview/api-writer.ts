/** Lays out listings as text, and notes where each lands. */
import type { Range } from '../base/ranges';
import { isCallableKind } from '../targets/shared/outline/declaration';
import type { Dialect, Layout } from '../targets/shared/outline/dialect';
import type { Listing, Remark } from '../targets/shared/outline/listing';

/** Where a view shows one declaration of an element. */
export interface Region extends Range {
  readonly key: string;
  readonly name: Range;
  /** It is the element's main declaration. */
  readonly primary: boolean;
}

export interface View {
  readonly text: string;
  readonly regions: readonly Region[];
}

/** Fits an editor that has half of the window. */
const MAX_LINE_WIDTH = 80;

const isTopLevelKey = (key: string): boolean => !key.includes('.');

/** The head up to its parameters. */
export const openingText = ({ beforeName, name, afterName }: Listing): string =>
  beforeName + name + afterName;

const enclosesAll = ({ declaration }: Listing): boolean =>
  declaration.kind === 'scope' && declaration.hasBody;

/** What stands in place of a body of which nothing is shown. */
function cutBodyOf({ declaration: { kind, hasBody } }: Listing, layout: Layout): string {
  if (!hasBody) return '';
  if (isCallableKind(kind)) return layout.cutBody;
  return kind === 'type' || kind === 'extension' ? layout.emptyType : '';
}

/** The parameters are a record's fields, have docstrings, or do not fit. */
function needsLinePerParameter(listing: Listing, indent: string): boolean {
  const { declaration, key, parameters, afterParameters } = listing;
  const isTopLevelType = declaration.kind === 'type' && (key === undefined || isTopLevelKey(key));
  if (isTopLevelType && parameters.some(parameter => parameter.isPrimary)) return true;
  if (parameters.some(parameter => parameter.docs.length > 0)) return true;
  if (parameters.length <= 1) return false;
  const line = indent + openingText(listing) + parameters.map(openingText).join(', ');
  return line.length + afterParameters.length > MAX_LINE_WIDTH;
}

/** With docs or annotations, it would be hard to tell where one ends and the next begins. */
function standsApart({ declaration: { kind }, docs, annotations }: Listing): boolean {
  if (kind === 'property' || kind === 'case') return false;
  return kind === 'group' || docs.length > 0 || annotations.length > 0;
}

const needsBlankLine = (previous: Listing, member: Listing): boolean =>
  standsApart(previous) || standsApart(member) || member.heading !== undefined;

export class ApiWriter {
  private text = '';
  private readonly regions: Region[] = [];
  private readonly layout: Layout;
  private topLevelIndent = '';
  private endsInImport = false;

  constructor(private readonly dialect: Dialect) {
    this.layout = dialect.layout;
  }

  get view(): View {
    return { text: this.text, regions: this.regions };
  }

  openHeader(header: Listing): void {
    this.writeHead(header, '');
    this.text += `${enclosesAll(header) ? this.layout.open : header.terminator}\n`;
    if (enclosesAll(header) && this.layout.indentsScope) this.topLevelIndent = this.layout.indent;
  }

  closeHeader(header: Listing): void {
    if (enclosesAll(header)) this.text += `\n${this.layout.close}\n`;
  }

  writeTopLevel(listing: Listing): void {
    const isImport = listing.declaration.kind === 'import';
    const continuesImports = isImport && this.endsInImport;
    if (this.text !== '' && !continuesImports) this.text += '\n';
    this.endsInImport = isImport;
    this.write(listing, this.topLevelIndent);
  }

  private write(listing: Listing, indent: string): void {
    const { layout } = this;
    const { declaration, docs, remarks, members, terminator } = listing;
    const start = this.text.length;
    const docsBelow = layout.docsBelow ? docs : [];
    if (!layout.docsBelow) this.writeLines(docs, indent);
    const name = this.writeHead(listing, indent);

    const hasDocsInBody = declaration.hasBody && docsBelow.length > 0;
    if (members.length > 0 || remarks.length > 0 || hasDocsInBody) {
      this.text += `${layout.open}\n`;
      this.writeBody(listing, docsBelow, indent + layout.indent);
      if (layout.close !== undefined) this.writeLines([layout.close + terminator], indent);
    } else {
      const cutBody = cutBodyOf(listing, layout);
      const ending = cutBody.endsWith(';') ? cutBody : cutBody + terminator;
      this.text += `${ending}\n`;
      this.writeLines(docsBelow, indent);
    }
    this.addRegion(listing, { start, end: this.text.length - 1 }, name);
  }

  private writeBody({ remarks, members }: Listing, docs: readonly string[], indent: string): void {
    const { emptyBody } = this.layout;
    this.writeLines(docs, indent);
    for (const remark of remarks) this.writeRemark(remark, indent);
    if (members.length === 0 && docs.length === 0 && emptyBody !== undefined)
      this.writeLines([emptyBody], indent);
    for (const [index, member] of members.entries()) {
      const previous = members[index - 1];
      if (previous ? needsBlankLine(previous, member) : remarks.length > 0) this.text += '\n';
      if (member.heading !== undefined)
        this.writeLines([`${this.dialect.lineComment} ${member.heading}`], indent);
      this.write(member, indent);
    }
  }

  private writeRemark({ before, named, after }: Remark, indent: string): void {
    this.text += `${indent}${this.dialect.lineComment} ${before}`;
    const name = { start: this.text.length, end: this.text.length + named.name.length };
    this.text += `${named.name}${after}\n`;
    this.addRegion(named, name, name);
  }

  /** Writes no line break at the end. Gives where the name is. */
  private writeHead(listing: Listing, indent: string): Range {
    const { annotations, parameters, afterParameters } = listing;
    this.writeLines(annotations, indent);
    const name = this.writeOpening(listing, indent);
    if (needsLinePerParameter(listing, indent)) this.writeParametersOnOwnLines(parameters, indent);
    else this.writeParametersInline(parameters);
    this.text += afterParameters;
    return name;
  }

  private writeParametersInline(parameters: readonly Listing[]): void {
    for (const [index, parameter] of parameters.entries()) {
      if (index > 0) this.text += ', ';
      this.writeParameter(parameter, '');
    }
  }

  private writeParametersOnOwnLines(parameters: readonly Listing[], indent: string): void {
    for (const [index, parameter] of parameters.entries()) {
      this.text += index > 0 ? ',\n' : '\n';
      this.writeParameter(parameter, indent + this.layout.indent);
    }
    this.text += `\n${indent}`;
  }

  private writeParameter(parameter: Listing, indent: string): void {
    const start = this.text.length;
    this.writeLines(parameter.docs, indent);
    const name = this.writeOpening(parameter, indent);
    this.addRegion(parameter, { start, end: this.text.length }, name);
  }

  /** Gives where the name is. */
  private writeOpening(listing: Listing, indent: string): Range {
    const start = this.text.length + indent.length + listing.beforeName.length;
    this.text += indent + openingText(listing);
    return { start, end: start + listing.name.length };
  }

  private writeLines(lines: readonly string[], indent: string): void {
    for (const line of lines) this.text += line === '' ? '\n' : `${indent}${line}\n`;
  }

  private addRegion({ key, isPrimary }: Listing, { start, end }: Range, name: Range): void {
    if (key !== undefined) this.regions.push({ key, start, end, name, primary: isPrimary });
  }
}
