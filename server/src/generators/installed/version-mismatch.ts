/** A generator reads its input with the UniFFI that it was built on, not with the project's. */
import { minorOf, parseVersion, release, shortVersion, type Version } from '../../uniffi/versions';
import type { Preset } from './presets';

/** Something in the source that older releases of UniFFI do not have. */
export interface VersionRequirement {
  /** As the source language writes it, such as `[WithForeign]`. */
  readonly construct: string;
  readonly since: Version;
}

export interface ProjectNeeds {
  readonly version: Version;
  readonly requirements: readonly VersionRequirement[];
}

/** Reads the answer to `--version`. `0.8.4+v0.25.0` states it; else the preset's releases do. */
export function uniffiOfGenerator(answer: string, preset: Preset): Version | undefined {
  const stated = /\+v(\d+\.\d+\.\d+)/.exec(answer)?.[1];
  if (stated !== undefined) return parseVersion(stated);
  const series = / (0\.[1-9]\d*\.)/.exec(answer)?.[1];
  if (series === undefined) return undefined;
  const [minor] = preset.releases.find(([, name]) => name.startsWith(series)) ?? [];
  return minor === undefined ? undefined : release(minor);
}

/** Undefined if the generator and the project agree. */
export function describeMismatch(builtOn: Version, project: ProjectNeeds): string | undefined {
  if (minorOf(builtOn) === minorOf(project.version)) return undefined;
  const opening = `It is built on UniFFI 0.${minorOf(builtOn)}`;
  const tooNew = project.requirements.find(({ since }) => since > builtOn);
  return tooNew
    ? `${opening}, and \`${tooNew.construct}\` needs ${shortVersion(tooNew.since)}.`
    : `${opening}, and this project uses 0.${minorOf(project.version)}.`;
}
