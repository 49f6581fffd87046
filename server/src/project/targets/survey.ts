/** A bounded look through a repository, for what its build files and committed bindings show. */
import { foldedName } from '../../base/casing';
import { MAX_SURVEYED_FILES, MAX_SURVEYED_FOLDERS } from '../../base/limits';
import { baseName, isUdlPath, parentOf, stemOf } from '../../base/paths';
import type { Sources } from '../files/sources';
import { VENDOR_MARKER, walk, type WalkOptions } from '../files/walk';
import { buildHabitsIn, type BuildHabit } from './build-habits';
import {
  bindingsLanguageOf,
  evidenceInBuildFile,
  isBuildFile,
  isGeneratedByUniffi,
  targetOfName,
  type TargetEvidence,
} from './evidence';

export interface Survey {
  /** The shallowest files first. */
  readonly evidence: readonly TargetEvidence[];
  /** The names of the UDL files that a build file mentions. */
  readonly mentionedUdlFiles: ReadonlySet<string>;
  /** What the build files ask of cargo and UniFFI beyond the manifests. */
  readonly buildHabits: ReadonlySet<BuildHabit>;
  readonly udlFiles: readonly string[];
  /** The folders that hold a Cargo.toml. */
  readonly manifestFolders: ReadonlySet<string>;
  /** A limit was reached, so there may be more. */
  readonly truncated: boolean;
}

const MAX_BUILD_FILE_BYTES = 256 * 1024;
const BINDINGS_HEAD_BYTES = 1024;
const OTHER_PEOPLES_FOLDERS = /\/(?:Pods|Carthage|third[-_]party|site-packages)\/$/;

/** Whether a change of this file can change a survey's evidence. */
export const bearsOnSurvey = (path: string): boolean =>
  isBuildFile(path) || targetOfName(path) !== undefined || bindingsLanguageOf(path) !== undefined;

/** Not through `Sources`, which would keep each text. */
async function readHead(sources: Sources, path: string, maxBytes: number): Promise<string> {
  const bytes = await sources.host.readFile(path, maxBytes).catch(() => undefined);
  return new TextDecoder().decode(bytes);
}

/**
 * Bindings are named after the namespace, which is nearly always the UDL file's name or the
 * crate's.
 */
function likelyBindings(files: readonly string[], namesakes: readonly string[]): string[] {
  const simplified = (path: string): string => foldedName(stemOf(path).replaceAll('-', ''));
  const names = new Set(namesakes.map(simplified));
  const isLikely = (path: string): boolean =>
    names.has(simplified(path)) || /\/(?:uniffi\/[^/]+|generated)\/[^/]+$/i.test(path);
  return files.filter(path => bindingsLanguageOf(path) !== undefined && isLikely(path));
}

const depthOf = (path: string): number => path.split('/').length;

export async function surveyFolder(
  sources: Sources,
  root: string,
  { pause, includeIgnored }: Pick<WalkOptions, 'pause' | 'includeIgnored'>,
): Promise<Survey> {
  const found = await walk(sources, root, {
    wants: entry => entry.kind === 'file',
    stopAt: [VENDOR_MARKER],
    excludes: path => OTHER_PEOPLES_FOLDERS.test(path),
    hiddenNames: ['.github', '.circleci', '.ci', '.gitlab-ci.yml'],
    maxFolders: MAX_SURVEYED_FOLDERS,
    includeIgnored,
    pause,
  });
  const files = found.files.toSorted((first, second) => depthOf(first) - depthOf(second));
  const udlFiles = files.filter(isUdlPath);
  const manifests = files.filter(path => baseName(path) === 'Cargo.toml');
  const manifestFolders = manifests.flatMap(path => parentOf(path) ?? []);
  const buildFiles = files.filter(isBuildFile);
  const bindings = likelyBindings(files, [...udlFiles, ...manifestFolders]);

  const evidence: TargetEvidence[] = [];
  const mentionedUdlFiles = new Set<string>();
  const buildHabits = new Set<BuildHabit>();
  for (const path of files) {
    const target = targetOfName(path);
    if (target !== undefined) evidence.push({ target, path });
  }
  for (const path of buildFiles.slice(0, MAX_SURVEYED_FILES)) {
    const text = await readHead(sources, path, MAX_BUILD_FILE_BYTES);
    evidence.push(...evidenceInBuildFile(path, text));
    for (const [name] of text.matchAll(/(?<![\w.-])[\w.-]+\.udl\b/g)) mentionedUdlFiles.add(name);
    for (const habit of buildHabitsIn(text)) buildHabits.add(habit);
    await pause?.();
  }
  for (const path of bindings.slice(0, MAX_SURVEYED_FILES)) {
    const target = bindingsLanguageOf(path);
    const head = await readHead(sources, path, BINDINGS_HEAD_BYTES);
    if (target !== undefined && isGeneratedByUniffi(head)) evidence.push({ target, path });
  }
  return {
    evidence,
    mentionedUdlFiles,
    buildHabits,
    udlFiles,
    manifestFolders: new Set(manifestFolders),
    truncated: found.truncated || Math.max(buildFiles.length, bindings.length) > MAX_SURVEYED_FILES,
  };
}
