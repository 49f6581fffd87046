/** The files that one run of cargo speaks of, and places in them. */
import { getOrCreate } from '../../base/collections';
import { LineIndex } from '../../base/line-index';
import { ancestorsOf, isInside, joinPath, parentOf } from '../../base/paths';
import type { Location } from '../../base/ranges';
import type { Workspace } from '../../project/workspace';
import { isScaffoldingPath } from './generated-sites';
import {
  allSpansOf,
  withMacroCalls,
  type LineAndColumn,
  type RustcError,
  type RustcSpan,
} from './rustc-errors';

interface BuildFile {
  readonly path: string;
  readonly lines: LineIndex;
}

/** The standard library, and UniFFI's own crates where they are vendored or taken by path. */
const LIBRARY_SOURCE = /\/(?:rustlib\/src|uniffi_core|uniffi_macros|static_assertions)[\d.-]*\//;

/** To rustc a lone CR ends no line. */
const linesAsRustcCounts = (text: string): LineIndex =>
  new LineIndex(text.replace(/\r(?!\n)/g, ' '));

function offsetOf(lines: LineIndex, { line, column }: LineAndColumn): number {
  // rustc drops a byte-order mark before it counts.
  const hasMark = line === 1 && lines.text.startsWith('\ufeff');
  const codePoints = hasMark ? column : column - 1;
  const before = [...lines.lineText(line - 1).slice(0, 2 * codePoints)].slice(0, codePoints);
  return lines.lineStart(line - 1) + before.join('').length;
}

export class BuildFiles {
  /** By the name that cargo or rustc gave. */
  private readonly files = new Map<string, BuildFile | undefined>();
  private readonly reading = new Map<string, Promise<void>>();

  /** `root` is the workspace's, from which cargo names the files of its members. */
  constructor(
    private readonly workspace: Workspace,
    private readonly root: string,
  ) {}

  /** One path for a file that cargo names. */
  pathOf(name: string): string {
    return this.workspace.identify(joinPath(this.root, name));
  }

  read(name: string): Promise<void> {
    return getOrCreate(this.reading, name, async () => {
      this.files.set(name, await this.find(name));
    });
  }

  async readFilesOf(error: RustcError): Promise<void> {
    for (const { file } of allSpansOf(error).flatMap(withMacroCalls)) await this.read(file);
  }

  /** Undefined unless the file has been read. */
  locate({ file, start, end }: Pick<RustcSpan, 'file' | 'start' | 'end'>): Location | undefined {
    const found = this.files.get(file);
    if (!found) return undefined;
    const { path, lines } = found;
    return { path, start: offsetOf(lines, start), end: offsetOf(lines, end) };
  }

  /** The lines that a location is on, without the space around them. */
  linesAround({ path, start, end }: Location): Location & { readonly text: string } {
    const whole = this.workspace.sources.peek(path)?.text ?? '';
    const lineStart = whole.slice(0, start).lastIndexOf('\n') + 1;
    const lineEnd = whole.indexOf('\n', end);
    const lines = whole.slice(lineStart, lineEnd < 0 ? undefined : lineEnd).trimEnd();
    const text = lines.trimStart();
    const linesEnd = lineStart + lines.length;
    return { path, start: linesEnd - text.length, end: linesEnd, text };
  }

  /** Where the user wrote a span, or called the macro that wrote it. */
  locateInUsersRust(span: RustcSpan, manifestPath: string): Location | undefined {
    const locations = withMacroCalls(span).flatMap(link => this.locate(link) ?? []);
    const written = locations.filter(({ path }) => !isScaffoldingPath(path));
    const packageRoot = parentOf(manifestPath) ?? this.root;
    const inPackage = written.find(({ path }) => isInside(packageRoot, path));
    return inPackage && !this.isLibrarySource(inPackage.path, packageRoot)
      ? inPackage
      : written.find(({ path }) => !this.isLibrarySource(path, packageRoot));
  }

  private isLibrarySource(path: string, packageRoot: string): boolean {
    const { cargoHome } = this.workspace.host;
    if (cargoHome !== undefined && isInside(cargoHome, path)) return true;
    return LIBRARY_SOURCE.test(isInside(packageRoot, path) ? path.slice(packageRoot.length) : path);
  }

  /** Cargo may take a folder further up as the workspace's root than we did. */
  private async find(name: string): Promise<BuildFile | undefined> {
    const folders = [this.root, ...ancestorsOf(this.root)];
    for (const candidate of new Set(folders.map(folder => joinPath(folder, name)))) {
      const path = this.workspace.identify(candidate);
      const text = await this.workspace.sources.readText(path);
      if (text !== undefined) return { path, lines: linesAsRustcCounts(text) };
    }
    return undefined;
  }
}
