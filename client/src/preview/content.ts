/** One answer of the server. Offsets are converted here, as the editor evens out line endings. */
import * as vscode from 'vscode';
import { LineIndex } from '../../../server/src/base/line-index';
import type { Range } from '../../../server/src/base/ranges';
import type { PreviewRegion, PreviewResult } from '../../../server/src/lsp/preview/protocol';

const isTopLevel = (region: PreviewRegion): boolean => !region.key.includes('.');

const lengthOf = ({ start, end }: Range): number => end - start;

export class PreviewContent {
  private readonly lines: LineIndex;
  private readonly regions: readonly PreviewRegion[];

  constructor(readonly result: PreviewResult) {
    this.lines = new LineIndex(result.text);
    this.regions = result.places;
  }

  rangeOf(range: Range): vscode.Range {
    const start = this.lines.positionAt(range.start);
    const end = this.lines.positionAt(range.end);
    return new vscode.Range(start.line, start.character, end.line, end.character);
  }

  /** The main declaration of the first of these elements that has one. */
  regionOf(keys: readonly string[]): PreviewRegion | undefined {
    for (const key of keys) {
      const found = this.regions.find(region => region.primary && region.key === key);
      if (found) return found;
    }
    return undefined;
  }

  firstDefinition(): PreviewRegion | undefined {
    return this.regions.find(region => region.primary && isTopLevel(region));
  }

  /** A type's name leads to that type wherever it is used; other text, to what holds it. */
  regionAt({ line, character }: vscode.Position, word?: string): PreviewRegion | undefined {
    const { regions, result } = this;
    const offset = this.lines.lineStart(line) + character;
    const holdsOffset = ({ start, end }: Range): boolean => start <= offset && offset <= end;
    const isNamedByWord = ({ name }: PreviewRegion): boolean =>
      result.text.slice(name.start, name.end) === word;
    const named =
      regions.find(region => holdsOffset(region.name)) ??
      regions.find(region => isTopLevel(region) && isNamedByWord(region));
    if (named) return named;
    const around = regions.filter(holdsOffset);
    const [innermost] = around.sort((first, second) => lengthOf(first) - lengthOf(second));
    return innermost;
  }
}
