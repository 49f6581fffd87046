/**
 * What the preview needs of a front end. udl/generation/ implements it for a UDL interface, and
 * analysis/previews/ for a whole crate.
 */
import type { Api, Element } from '../api';
import type { NonEmpty } from '../base/collections';
import type { Location, Range } from '../base/ranges';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { GeneratorInput } from '../generators/installed';
import type { StagedCrates } from '../generators/job';
import type { Project } from '../project/project';
import type { Version } from '../uniffi/versions';

/** An empty type that is generated in place of one whose definition is not at hand. */
export interface StandIn {
  readonly name: string;
  /** Undefined for a type of the previewed crate's own proc-macros. */
  readonly crate?: string;
  /** That crate's real UDL is in use, and does not define the type. */
  readonly crateFound: boolean;
}

/** One way to give an API to a generator. */
export interface Staging extends StagedCrates {
  /** Those that the previewed API names. */
  readonly standIns: readonly StandIn[];
  /** The same crates for another release. Absent if they would not differ. */
  atVersion?(version: Version): Staging;
}

export interface StagingOptions {
  /** Takes a UDL file alone, as `uniffi-bindgen generate FILE` would wherever that works. */
  readonly plainFirst?: boolean;
  /** Generates for every crate of a whole library. */
  readonly allCrates?: boolean;
}

/** What to preview in place of the project as it is. */
export interface Overrides {
  readonly version?: Version;
  /** By path, in place of the source files, the manifests and uniffi.toml. */
  readonly texts?: ReadonlyMap<string, string>;
}

/** An error in the source that keeps every generator from being run. */
export interface SourceFault {
  /** `unavailable` is no error in a file: there is nothing to generate from. */
  readonly kind?: 'unavailable';
  readonly message: string;
  readonly location?: Location;
  /** All that UniFFI would refuse. Absent for a file that cannot be read. */
  readonly diagnostics?: readonly Diagnostic[];
}

/** The source at one moment. Later edits do not change it, so an output can keep it. */
export interface SourceSnapshot extends GeneratorInput {
  /** Builds the API as it was, with pauses that let keystrokes through. */
  createApi(): Promise<Api>;
  /** As `createApi`, followed by those of the other crates in its library. */
  createApis(): Promise<NonEmpty<Api>>;
}

/** All that one API is written in. It follows edits in place, so it is good until an `await`. */
export interface ApiSource {
  /** The same across edits, and from whichever of its files it is opened. */
  readonly id: string;
  readonly project: Project;
  readonly api: Api;
  /** The files that decide the API, the main one first. */
  readonly paths: readonly string[];

  findFault(): SourceFault | undefined;
  /** An error that does not keep a generator from running, but makes an earlier output better. */
  findRegression(lastGood: SourceSnapshot): SourceFault | undefined;
  /** What a reader must know of an output, such as what could not be seen. It may be slow. */
  notes(): Promise<readonly string[]>;
  snapshot(): SourceSnapshot;
  /** To be tried in order, until a generator accepts one. They are of the text as it is now. */
  stagings(options: StagingOptions): Promise<NonEmpty<Staging>>;
  /** `previous` is what the last such call gave, whose work may be reused. */
  withOverrides(overrides: Overrides, previous: ApiSource | undefined): Promise<ApiSource>;
  /** An element's whole declaration. Undefined for an element of another source. */
  locate(element: Element): Location | undefined;
}

export interface ElementInFile {
  readonly element: Element;
  readonly range: Range;
  /** Where the range is a name, and the source may spell it otherwise than the element has it. */
  readonly writtenName?: string;
}

/** One file of an `ApiSource`, as an editor shows it. It too is good until an `await`. */
export interface SourceDocument {
  readonly api: Api;
  readonly project: Project;

  /** What a preview should show for a cursor, likeliest first. */
  elementsAt(offset: number): Element[];
  /** The element that is declared or used by the name at an offset, with that name's range. */
  elementNamedAt(offset: number): ElementInFile | undefined;
  /** The elements that may have their name in a range, each with its name's range. */
  namesNear(range: Range): ElementInFile[];
  /** The first definitions that may get a lens, each with its whole range. */
  definitions(limit: number): ElementInFile[];
}

/** All but `crate` leave out what is exported with proc-macros, each for its own reason. */
export type Extent = 'crate' | 'udl-as-asked' | 'udl-for-generator' | 'udl-for-scaffolding';

export interface SourceReader {
  /** Goes up on every change of any file. */
  readonly revision: number;
  /** What a UDL file, a Rust file or a manifest is part of. It waits for the crate to be read. */
  sourceOf(path: string, extent?: Extent): Promise<ApiSource>;
  /** For a UDL file, this does not wait for the Rust. */
  documentOf(path: string): Promise<SourceDocument>;
}
