/** The facade's part for the crate's Rust: navigation, hover, stubs and new projects. */
import { plainLocation, type Location, type Range } from '../base/ranges';
import type { Fix } from '../diagnostics/diagnostic';
import { copyDocsActions } from '../scaffolding/editing/copy-docs';
import { rustHover } from '../scaffolding/editing/hover';
import {
  declaredItemOf,
  implementationsOf,
  isDefinedInRust,
  itemOf,
  linksToUdl,
  type LinkToUdl,
} from '../scaffolding/editing/navigation';
import { mentionAt, type Mention } from '../udl/editing/mentions';
import {
  writeStubs,
  type Stubs,
  type StubsOptions,
  type StubsRefusal,
} from './scaffolding/write-stubs';
import type { AnalysisState } from './state';

export type { LinkToUdl } from '../scaffolding/editing/navigation';
export { libraryName, newProject, projectNameFault } from '../scaffolding/new-project';
export type { Addition as StubAddition } from '../scaffolding/stubs/writer';
export type { Stubs, StubsOptions, StubsRefusal } from './scaffolding/write-stubs';

export interface LinkToRust {
  /** The word in the UDL. */
  readonly origin: Range;
  /** The whole Rust item. */
  readonly target: Location;
  readonly targetName: Location;
}

export class Scaffolding {
  constructor(private readonly state: AnalysisState) {}

  /** Markdown that shows the Rust required by the item that is declared at an offset. */
  async hover(path: string, offset: number): Promise<string | undefined> {
    const unit = await this.state.workspace.unit(path);
    const mention = mentionAt(unit, offset);
    const item = mention && declaredItemOf(mention);
    return item && rustHover(unit, item);
  }

  /** The Rust of the item that is declared or named at an offset. */
  implementations(path: string, offset: number): Promise<LinkToRust[]> {
    return this.linksToRust(path, offset, mention => itemOf(mention) !== undefined);
  }

  /** As `implementations`, but only on a typedef whose real definition is in the crate's Rust. */
  definitions(path: string, offset: number): Promise<LinkToRust[]> {
    return this.linksToRust(path, offset, isDefinedInRust);
  }

  /** A link for each type, function, method and constructor of a Rust file that a UDL declares. */
  async linksToUdl(rustPath: string): Promise<LinkToUdl[]> {
    const { workspace, rust } = this.state;
    const { crate } = await workspace.project(rustPath);
    const readers = rust.indexer.cratesThatRead(rustPath);
    const crates = crate ? [crate, ...readers] : readers;
    const udlPaths = await Promise.all(crates.map(reader => workspace.udlFilesOf(reader)));
    const links: LinkToUdl[][] = [];
    for (const { path } of await workspace.interfaces(udlPaths.flat())) {
      const side = await rust.settled(path);
      const { model } = await workspace.unit(path);
      if (side) links.push(linksToUdl(side, model, rustPath));
    }
    return links.flat();
  }

  /** The ways to copy doc comments from Rust at an offset. None until the Rust has been indexed. */
  async copyDocs(path: string, offset: number): Promise<Fix[]> {
    const side = await this.state.rust.refreshed(path);
    return side ? copyDocsActions(await this.state.workspace.unit(path), side, offset) : [];
  }

  /** Whether a UDL file has a crate that stubs could be written into. */
  async hasCrate(path: string): Promise<boolean> {
    const { project } = await this.state.workspace.unit(path);
    return project.crate !== undefined;
  }

  /** The Rust that an interface needs and its crate lacks. No file is changed. */
  stubs(path: string, options?: StubsOptions): Promise<Stubs | StubsRefusal> {
    return writeStubs(this.state, path, options);
  }

  /** The Cargo.toml of the workspace around a crate's file. It must list a new crate. */
  async workspaceManifestOf(path: string): Promise<string | undefined> {
    const { manifests } = await this.state.workspace.project(path);
    return manifests?.workspace?.path;
  }

  private async linksToRust(
    path: string,
    offset: number,
    leadsToRust: (mention: Mention) => boolean,
  ): Promise<LinkToRust[]> {
    const { workspace, rust } = this.state;
    // Only a word that can lead to Rust waits for the index.
    const mentionBeforeWaiting = mentionAt(await workspace.unit(path), offset);
    if (!mentionBeforeWaiting || !leadsToRust(mentionBeforeWaiting)) return [];
    const side = await rust.settled(path);
    const unit = await workspace.unit(path);
    const mention = mentionAt(unit, offset);
    if (!side || !mention) return [];
    const origin = unit.tree.rangeOf(mention.span);
    return implementationsOf(side, mention).map(counterpart => ({
      origin,
      target: plainLocation(counterpart),
      targetName: plainLocation(counterpart.head),
    }));
  }
}
