/** The plain data that goes into the facade's part for previews, and comes out of it. */
import type { NonEmpty } from '../../base/collections';
import type { Location, Range } from '../../base/ranges';
import type { GeneratorPolicy } from '../../generators/installed';
import type { GeneratedFile } from '../../generators/job';
import type { PreviewRequest } from '../../preview/cache';
import type { NameHint } from '../../preview/generated-names';
import type { Page, PageRequest } from '../../preview/page';
import type { Problem } from '../../preview/problem';
import type { Version } from '../../uniffi/versions';
import type { Finding } from '../findings';

/** Gives what may be run for a file. */
export type GeneratorPolicySource = (path: string) => GeneratorPolicy | Promise<GeneratorPolicy>;

export interface PreviewTarget {
  readonly name: string;
  readonly title: string;
}

export interface PreviewTargetChoice extends PreviewTarget {
  readonly installed: boolean;
  readonly ofProject: boolean;
}

export interface PreviewChoices {
  /** The project's own come first. */
  readonly targets: readonly PreviewTargetChoice[];
  /** The release that serves the project, among all `versions`. */
  readonly version: Version;
  readonly versions: readonly Version[];
}

/** A definition, and the targets that declare it. */
export interface PreviewLens {
  readonly offset: number;
  readonly key: string;
  readonly targets: readonly PreviewTarget[];
}

export interface ElementLocation {
  readonly whole: Location;
  readonly name: Location;
}

export interface PreviewQuery extends Omit<PreviewRequest, 'target' | 'passive'> {
  readonly target: string;
  /** Writes a location as `shop.udl:3:7`. A problem's message then starts with that. */
  readonly formatLocation?: (location: Location) => string;
}

export type PreviewPageQuery = PreviewQuery & Pick<PageRequest, 'file' | 'key'>;

export interface PreviewProblem extends Pick<Problem, 'kind' | 'message' | 'location'> {
  /** The location as the message has it. */
  readonly label?: string;
  /** All that UniFFI would refuse. */
  readonly findings?: readonly Finding[];
  /** The command that installs a missing generator. */
  readonly install?: string;
}

export interface PreviewPage extends Page {
  readonly title: string;
  /** The paths of all generated files. There are none if there is no output. */
  readonly files: readonly string[];
  /** The files that it is generated from. */
  readonly sources: readonly string[];
  readonly problem?: PreviewProblem;
  /** The text is the last good output. */
  readonly isStale: boolean;
}

export interface BindingsQuery extends PreviewQuery {
  /** Asks for the public API too: all of it, or one element's part. */
  readonly api?: { readonly key?: string };
  /** Asks for the notes too, which wait until the crate's Rust has been read. */
  readonly withNotes?: boolean;
}

export interface Bindings {
  readonly problem?: undefined;
  readonly title: string;
  /** The main file comes first. */
  readonly files: NonEmpty<GeneratedFile>;
  /**
   * They are those of every crate in the library, so none is the main one and there is no `api`.
   */
  readonly isOfAllCrates: boolean;
  /** Undefined also where the declarations of the output cannot be read. */
  readonly api?: string;
  readonly notes: readonly string[];
}

export type BindingsOrProblem = Bindings | { readonly problem: PreviewProblem };

export interface GeneratedSignature {
  readonly title: string;
  readonly language: string;
  readonly lineComment: string;
  /** Undefined while it is being generated. */
  readonly text?: string;
}

export interface GeneratedSignatures {
  /** The name at the cursor. */
  readonly range: Range;
  readonly signatures: readonly GeneratedSignature[];
}

export interface NameHintQuery {
  readonly path: string;
  readonly range: Range;
  readonly target: string;
  readonly signal?: AbortSignal;
}

export interface NameHints {
  /** The target's. */
  readonly title: string;
  readonly hints: readonly NameHint[];
}
