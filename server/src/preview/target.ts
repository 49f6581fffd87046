/** What can be previewed: one of the engine's targets, or an installed generator. */
import { ENGINE_DIALECTS } from '../generators/builtin/outlines';
import {
  languageOfFile,
  listGenerators,
  type GeneratorPolicy,
  type InstalledGenerator,
} from '../generators/installed';
import { INSTALLED_DIALECTS } from '../generators/installed/outlines';
import type { Dialect } from '../targets/shared/outline/dialect';
import { ENGINE_TARGETS, TARGET_TITLES, type EngineTarget } from '../uniffi/targets';
import type { Version } from '../uniffi/versions';

interface TargetBase {
  readonly title: string;
  /** As editors and Markdown fences name it. */
  readonly language: string;
}

export interface BuiltInTarget extends TargetBase {
  readonly name: EngineTarget;
  readonly dialect: Dialect;
  readonly installed?: undefined;
}

export interface InstalledTarget extends TargetBase {
  readonly name: string;
  /** Without one there is no mapping, and so no API view. */
  readonly dialect?: Dialect;
  readonly installed: { readonly generator: InstalledGenerator; readonly policy: GeneratorPolicy };
}

export type Target = BuiltInTarget | InstalledTarget;

const DIALECTS = [...Object.values(ENGINE_DIALECTS), ...INSTALLED_DIALECTS];

export function builtInTarget(name: EngineTarget): BuiltInTarget {
  const dialect = ENGINE_DIALECTS[name];
  return { name, title: TARGET_TITLES[name], language: dialect.language, dialect };
}

function installedTarget(generator: InstalledGenerator, policy: GeneratorPolicy): InstalledTarget {
  const { name, title, languageId: language } = generator;
  const dialect = DIALECTS.find(candidate => candidate.language === language);
  return { name, title, language, dialect, installed: { generator, policy } };
}

export function allTargets(policy: GeneratorPolicy, version: Version): Target[] {
  const generators = listGenerators(policy.generators, version);
  return [
    ...ENGINE_TARGETS.map(builtInTarget),
    ...generators.map(generator => installedTarget(generator, policy)),
  ];
}

export const lineCommentOf = (target: Target): string => target.dialect?.lineComment ?? '//';

/** The language of one of a target's generated files. */
export function languageOf(target: Target, path: string): string {
  if (path.endsWith('.modulemap')) return 'modulemap';
  if (target.installed) return languageOfFile(target.installed.generator, path);
  return path.endsWith('.h') ? 'c' : target.language;
}
