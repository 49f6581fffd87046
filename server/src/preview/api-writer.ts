/** Writes generated declarations without their plumbing and bodies, and notes where each lands. */
import type { Range } from '../base/ranges';
import {
  isCallableKind,
  prefixOf,
  textIn,
  type Declaration,
} from '../targets/shared/outline/declaration';
import type { Dialect, Layout } from '../targets/shared/outline/dialect';
import type { Mapping } from './mapping';
import { docLines, splitAnnotations, tidy } from './tidy';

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

interface Parameter {
  readonly declaration: Declaration;
  readonly text: string;
}

/** Fits an editor that has half of the window. */
const MAX_LINE_WIDTH = 80;

export const isTopLevelKey = (key: string): boolean => !key.includes('.');

export const throwsAnnotationOf = (
  declaration: Declaration,
  dialect: Dialect,
): string | undefined => dialect.throwsAnnotation?.exec(prefixOf(declaration))?.[0];

const enclosesAll = (header: Declaration): boolean => header.kind === 'scope' && header.hasBody;

/** What stands in place of a body of which nothing is shown. */
function cutBodyOf({ kind, hasBody }: Declaration, layout: Layout): string {
  if (!hasBody) return '';
  if (isCallableKind(kind)) return layout.cutBody;
  return kind === 'type' || kind === 'extension' ? layout.emptyType : '';
}

export class ApiWriter {
  private text = '';
  private readonly regions: Region[] = [];
  private readonly layout: Layout;

  constructor(
    private readonly mapping: Mapping,
    private readonly options: { readonly includesDocs: boolean },
  ) {
    this.layout = mapping.dialect.layout;
  }

  get view(): View {
    return { text: this.text, regions: this.regions };
  }

  openHeader(header: Declaration): void {
    this.writeHead(header, '');
    const ending = enclosesAll(header) ? this.layout.open : (header.terminator ?? '');
    this.text += `${ending}\n`;
  }

  closeHeader(header: Declaration): void {
    if (enclosesAll(header)) this.text += `\n${this.layout.close}\n`;
  }

  writeTopLevel(declaration: Declaration): void {
    if (this.text !== '') this.text += '\n';
    this.write(declaration, '');
  }

  /** Writes no line break at the end. Gives where the name is. */
  writeHead(declaration: Declaration, indent: string): Range {
    const { parameterList, start, headEnd } = declaration;
    const beforeParameters = this.tidy(declaration, start, parameterList?.start ?? headEnd);
    const { annotations, rest: opening } = splitAnnotations(beforeParameters);
    this.writeLines(annotations, indent);
    this.text += indent;
    const name = this.writeWithName(declaration, opening);
    if (!parameterList) return name;

    const closing = this.tidy(declaration, parameterList.end, headEnd);
    const parameters = declaration.parameters.map(parameter => ({
      declaration: parameter,
      text: this.tidy(parameter, parameter.start, parameter.end),
    }));
    const listWidth = parameters.map(parameter => parameter.text).join(', ').length;
    const width = indent.length + opening.length + listWidth + closing.length;
    const isTooWide = width > MAX_LINE_WIDTH && parameters.length > 1;
    if (isTooWide || this.needsLinePerParameter(declaration))
      this.writeParametersOnOwnLines(parameters, indent);
    else this.writeParametersInline(parameters);
    this.text += closing;
    return name;
  }

  private write(declaration: Declaration, indent: string): void {
    const { layout } = this;
    const { hasBody, terminator = '' } = declaration;
    const start = this.text.length;
    const docs = this.docsOf(declaration);
    const docsBelow = layout.docsBelow ? docs : [];
    if (!layout.docsBelow) this.writeLines(docs, indent);
    const name = this.writeHead(declaration, indent);

    const members = declaration.members.filter(member => this.isShown(member));
    const showsBody = members.length > 0 || (hasBody && docsBelow.length > 0);
    if (showsBody) {
      this.text += `${layout.open}\n`;
      this.writeLines(docsBelow, indent + layout.indent);
      for (const member of members) this.write(member, indent + layout.indent);
      if (layout.close !== undefined) this.writeLines([layout.close + terminator], indent);
    } else {
      const cutBody = cutBodyOf(declaration, layout);
      const ending = cutBody.endsWith(';') ? cutBody : cutBody + terminator;
      this.text += `${ending}\n`;
      this.writeLines(docsBelow, indent);
    }
    this.addRegion(declaration, { start, end: this.text.length - 1 }, name);
  }

  /** The parameters are a record's fields, or have docstrings. */
  private needsLinePerParameter(declaration: Declaration): boolean {
    const { kind, parameters } = declaration;
    const key = this.mapping.keys.get(declaration);
    const isTopLevelType = kind === 'type' && (key === undefined || isTopLevelKey(key));
    if (isTopLevelType && parameters.some(parameter => this.isPrimary(parameter))) return true;
    return parameters.some(parameter => this.docsOf(parameter).length > 0);
  }

  private writeParametersInline(parameters: readonly Parameter[]): void {
    for (const [index, parameter] of parameters.entries()) {
      if (index > 0) this.text += ', ';
      this.writeParameter(parameter, '');
    }
  }

  private writeParametersOnOwnLines(parameters: readonly Parameter[], indent: string): void {
    for (const [index, parameter] of parameters.entries()) {
      this.text += index > 0 ? ',\n' : '\n';
      this.writeParameter(parameter, indent + this.layout.indent);
    }
    this.text += `\n${indent}`;
  }

  private writeParameter({ declaration, text }: Parameter, indent: string): void {
    const start = this.text.length;
    this.writeLines(this.docsOf(declaration), indent);
    this.text += indent;
    const name = this.writeWithName(declaration, text);
    this.addRegion(declaration, { start, end: this.text.length }, name);
  }

  /** Writes text that holds the declaration's name, and gives where that is. */
  private writeWithName(declaration: Declaration, text: string): Range {
    const { file, nameRange } = declaration;
    const name = textIn(file, nameRange);
    // The name may also be part of a keyword before it.
    const prefix = this.tidy(declaration, declaration.start, nameRange.start);
    const keywords = splitAnnotations(`${prefix} `).rest.trimEnd();
    const start = this.text.length + Math.max(0, text.indexOf(name, keywords.length));
    this.text += text;
    return { start, end: start + name.length };
  }

  private writeLines(lines: readonly string[], indent: string): void {
    for (const line of lines) this.text += line === '' ? '\n' : `${indent}${line}\n`;
  }

  private addRegion(declaration: Declaration, { start, end }: Range, name: Range): void {
    const key = this.mapping.keys.get(declaration);
    if (key === undefined) return;
    this.regions.push({ key, start, end, name, primary: this.isPrimary(declaration) });
  }

  private isShown(member: Declaration): boolean {
    if (this.isPrimary(member)) return true;
    if (member.isHidden) return false;
    if (member.kind === 'group') return member.members.some(inner => this.isShown(inner));
    // An override adds nothing to what its interface shows, unless it says what it throws.
    const repeatsInterface =
      this.mapping.keys.has(member) && /\boverride\b/i.test(prefixOf(member));
    return !repeatsInterface || throwsAnnotationOf(member, this.mapping.dialect) !== undefined;
  }

  private isPrimary(declaration: Declaration): boolean {
    const key = this.mapping.keys.get(declaration);
    return key !== undefined && this.mapping.primary.get(key) === declaration;
  }

  private docsOf(declaration: Declaration): string[] {
    return this.options.includesDocs && this.isPrimary(declaration) ? docLines(declaration) : [];
  }

  private tidy({ file }: Declaration, start: number, end: number): string {
    return tidy(file.text.slice(start, end), this.mapping.dialect);
  }
}
