/** Tells from cargo's own words why it stopped, where rustc has not said. */
import type { LineAndColumn } from './rustc-errors';

export interface PlaceInFile extends LineAndColumn {
  readonly file: string;
}

export type Failure = {
  /** Cargo's words, without those that repeat or that are about its own workings. */
  readonly message: string;
} & (
  | {
      readonly kind: 'build-script';
      readonly packageName: string;
      /** For a package that is not from a registry: its folder, or its repository. */
      readonly source?: string;
      readonly panic?: PlaceInFile;
    }
  /** `file` is absolute, or from cargo's current folder. */
  | { readonly kind: 'manifest'; readonly file?: string; readonly place?: LineAndColumn }
  /** The crate asks for a feature that this package does not have. */
  | { readonly kind: 'feature'; readonly packageName: string }
  | { readonly kind: 'dependency'; readonly packageName: string }
  | { readonly kind: 'network' | 'not-a-member' | 'other' }
);

const BUILD_SCRIPT = /^failed to run custom build command for `(\S+) v\S+(?: \((.+)\))?`/;
/** What a script has printed as `cargo::error=`. */
const LOGGED_ERROR = /^([\w-]+)@\d\S*: /;
const PANIC = /^thread '.*panicked at (?:'.*', )?(.+):(\d+):(\d+):?$/m;
const PLACE_IN_MANIFEST = /^ *--> (.+\.toml):(\d+):(\d+)$/m;
const FILE_AT_FAULT = /failed to parse (?:manifest at `(.+)`|lock file at: (.+))/;
const PLACE_IN_WORDS = /parse error at line (\d+), column (\d+)/;
const NO_VERSION = /^failed to select a version for (?:the requirement )?`([\w-]+)/;
const NO_FEATURE = /`([\w-]+)` depends on `([\w-]+)`,? with features?:? `/;
const NO_PACKAGE =
  /^(?:no matching package (?:named|found\s+searched package name:)|failed to get|cyclic package dependency: package) `([\w-]+)/;
const NEEDS_NEWER_RUST = /^rustc \S+ is not supported by the following packages?:\s+([\w-]+)@/;
const NETWORK =
  /failed to (?:download|fetch|clone|update registry|query replaced)|download of \S+ failed|network failure|--offline|offline mode/;

/** From the first error on, with a line for each cause. */
function errorText(output: string): string {
  const start = output.search(/^error\b/m);
  return output
    .slice(Math.max(start, 0))
    .replace(/^error(?:\[\w+\])?: /, '')
    .replace(/^warning: build failed, waiting.*/m, '')
    .replace(/\n+Caused by:\n\s*/g, '\n')
    .replace(/\n{2,}/g, '\n')
    .trim();
}

/** What the script wrote to standard error, without a backtrace. */
function scriptMessage(text: string): string {
  const stderr = text.split(/^ *--- stderr$/m)[1];
  if (stderr === undefined) return /\((?:exit |signal).*\)$/m.exec(text)?.[0].slice(1, -1) ?? text;
  const [beforeBacktrace = ''] = stderr.split(/^ *(?:stack backtrace:|note: run with `RUST_)/im);
  return beforeBacktrace.replace(/^ +/gm, '').trim();
}

const placeOf = (line?: string, column?: string): LineAndColumn => ({
  line: Number(line),
  column: Number(column),
});

function buildScriptFailure(text: string): Failure | undefined {
  const logged = LOGGED_ERROR.exec(text);
  if (logged) {
    const [message = ''] = text.slice(logged[0].length).split('\nerror: build script logged');
    return { kind: 'build-script', packageName: logged[1] ?? '', message };
  }
  const [, packageName, source] = BUILD_SCRIPT.exec(text) ?? [];
  if (packageName === undefined) return undefined;
  const printed = scriptMessage(text);
  const panicLine = PANIC.exec(printed);
  if (!panicLine) return { kind: 'build-script', packageName, source, message: printed };
  const [whole, file = '', line, column] = panicLine;
  const afterPanic = printed.slice(panicLine.index + whole.length).trim();
  const beforePanic = printed.slice(0, panicLine.index).trim();
  const message = [afterPanic || whole, beforePanic].filter(Boolean).join('\n');
  const panic = { file: file.replaceAll('\\', '/'), ...placeOf(line, column) };
  return { kind: 'build-script', packageName, source, panic, message };
}

function manifestFailure(text: string): Failure | undefined {
  const marked = PLACE_IN_MANIFEST.exec(text);
  if (marked) {
    const [, file, line, column] = marked;
    const message = text.slice(0, marked.index).trim();
    return { kind: 'manifest', file, place: placeOf(line, column), message };
  }
  const named = FILE_AT_FAULT.exec(text);
  if (!named) return undefined;
  const [whole, manifest, lockfile] = named;
  const causes = text.slice(named.index + whole.length).trim();
  const [placeWords, line, column] = PLACE_IN_WORDS.exec(causes) ?? [];
  const place = placeWords === undefined ? undefined : placeOf(line, column);
  const message = causes.replace(/^ *\d* *\|.*\n/gm, '');
  return { kind: 'manifest', file: manifest ?? lockfile, place, message };
}

function resolutionFailure(message: string, ownName: string): Failure {
  const tooNew = NEEDS_NEWER_RUST.exec(message)?.[1];
  if (tooNew === ownName) return { kind: 'manifest', message: `${message}\nSee \`rust-version\`.` };
  const [, askedBy, packageName] = NO_FEATURE.exec(message) ?? [];
  if (askedBy === ownName && packageName !== undefined) {
    return { kind: 'feature', packageName, message };
  }
  const unmet = tooNew ?? NO_VERSION.exec(message)?.[1];
  if (unmet !== undefined) return { kind: 'dependency', packageName: unmet, message };
  if (NETWORK.test(message)) return { kind: 'network', message };
  const missing = NO_PACKAGE.exec(message)?.[1];
  if (missing !== undefined) return { kind: 'dependency', packageName: missing, message };
  const isOutsider = /believes it's in a workspace|is a member of the wrong workspace/.test(
    message,
  );
  return { kind: isOutsider ? 'not-a-member' : 'other', message };
}

/** `ownName` is the package that cargo was asked to check. */
export function readFailure(output: string, ownName: string): Failure {
  const text = errorText(output);
  return buildScriptFailure(text) ?? manifestFailure(text) ?? resolutionFailure(text, ownName);
}
