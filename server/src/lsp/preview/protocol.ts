/** The requests with which the extension shows previews. */
import type { Location, Range } from 'vscode-languageserver';

/** Takes `PreviewParams`, and gives a `PreviewResult`. */
export const PREVIEW = 'udl/preview';
/** Takes `{ uri }`, and gives `PreviewChoices`. */
export const PREVIEW_CHOICES = 'udl/previewChoices';
/** Takes `{ uri }`, and gives the one URI that stands for all files with the same preview. */
export const PREVIEW_SUBJECT = 'udl/previewSubject';
/** Takes `PreviewParams`, and gives a `PreviewFiles`. */
export const PREVIEW_FILES = 'udl/previewFiles';
/** Takes a document and a position, and gives the keys of the elements there, innermost first. */
export const PREVIEW_KEYS = 'udl/previewKeys';
/** Takes `{ uri, key }`, and gives a `PreviewSource` or null. */
export const PREVIEW_SOURCE = 'udl/previewSource';
/** From the server: a `PreviewProgress`. */
export const PREVIEW_PROGRESS = 'udl/previewProgress';
/** From the server: something has changed, so ask again for the visible previews. */
export const PREVIEWS_OUTDATED = 'udl/previewsOutdated';

export interface PreviewParams {
  /** A UDL file, or a Rust file or Cargo.toml, which stands for its crate. */
  readonly uri: string;
  readonly target: string;
  /** In place of the project's, as `0.31`. */
  readonly version?: string;
  /** A whole generated file in place of the API; empty for the main one. */
  readonly file?: string;
  /** The key of the one element to show, such as `Basket.add`. */
  readonly item?: string;
  /**
   * By URI, in place of the files. A UDL file or uniffi.toml that is left out does not exist, and
   * any other is as it is now.
   */
  readonly texts?: Readonly<Record<string, string>>;
  /** The user has just asked for it, so an installed generator may run. */
  readonly run?: boolean;
  readonly progressId?: number;
}

export interface PreviewProgress {
  /** The request's `progressId`. */
  readonly id: number;
  readonly message: string;
}

export interface PreviewProblem {
  readonly kind: string;
  readonly message: string;
  readonly location?: Location;
  /** How the location is written in the text: `shop.udl:3:7`. */
  readonly label?: string;
  /** The command that installs a missing generator. */
  readonly install?: string;
}

/** Where the preview's text declares an element. Offsets are in UTF-16 units. */
export interface PreviewRegion {
  readonly key: string;
  readonly start: number;
  readonly end: number;
  readonly name: { readonly start: number; readonly end: number };
  /** It is the element's main declaration. */
  readonly primary: boolean;
}

export interface PreviewResult {
  readonly name: string;
  readonly title: string;
  readonly text: string;
  readonly isApi: boolean;
  readonly places: readonly PreviewRegion[];
  /** The paths of all generated files; none if there is no output. */
  readonly files: readonly string[];
  /** The URIs of the files that it is generated from. */
  readonly sources: readonly string[];
  readonly problem?: PreviewProblem;
  /** The text is the last good output. */
  readonly stale: boolean;
}

export interface PreviewFiles {
  /** None if there is a problem. */
  readonly files: readonly { readonly path: string; readonly text: string }[];
  readonly problem?: string;
}

export interface TargetChoice {
  readonly name: string;
  readonly title: string;
  readonly installed: boolean;
  readonly ofProject: boolean;
}

export interface PreviewChoices {
  /** The project's own come first. */
  readonly targets: readonly TargetChoice[];
  /** The release that serves the project, among all `versions`. */
  readonly version: string;
  readonly versions: readonly string[];
  readonly sources: readonly string[];
}

export interface PreviewSource {
  readonly uri: string;
  readonly range: Range;
  readonly nameRange: Range;
}
