import {
  languageOfFile,
  listGenerators,
  type GeneratorPolicy,
  type InstalledGenerator,
} from '../generators/installed';
import { ENGINE_TARGETS, TARGET_TITLES, type EngineTarget } from '../uniffi/targets';
import type { Version } from '../uniffi/versions';
import type { Dialect } from './declaration';
import { ENGINE_DIALECTS } from './dialects';
import { INSTALLED_DIALECTS } from './dialects/installed';

interface Named {
  readonly title: string;
  readonly language: string;
  /** Without one there is no mapping, and so no API view. */
  readonly dialect?: Dialect;
}

export interface BuiltInTarget extends Named {
  readonly name: EngineTarget;
  readonly installed?: undefined;
}

export interface InstalledTarget extends Named {
  readonly name: string;
  readonly installed: { readonly generator: InstalledGenerator; readonly policy: GeneratorPolicy };
}

export type Target = BuiltInTarget | InstalledTarget;

export function builtInTarget(name: EngineTarget): BuiltInTarget {
  const dialect = ENGINE_DIALECTS[name];
  return { name, title: TARGET_TITLES[name], language: dialect.language, dialect };
}

function installedTarget(generator: InstalledGenerator, policy: GeneratorPolicy): InstalledTarget {
  const { name, title, languageId: language } = generator;
  const dialect = [...Object.values(ENGINE_DIALECTS), ...INSTALLED_DIALECTS].find(
    each => each.language === language,
  );
  return { name, title, language, dialect, installed: { generator, policy } };
}

export function allTargets(policy: GeneratorPolicy, version: Version): Target[] {
  return [
    ...ENGINE_TARGETS.map(builtInTarget),
    ...listGenerators(policy.generators, version).map(each => installedTarget(each, policy)),
  ];
}

export function languageOf(target: Target, path: string): string {
  if (path.endsWith('.modulemap')) return 'modulemap';
  if (target.installed) return languageOfFile(target.installed.generator, path);
  return path.endsWith('.h') ? 'c' : target.language;
}
