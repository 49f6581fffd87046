/** What `udl check` is asked to do. */
import type { Level, Version } from '../../analysis';
import type { FeatureOptions } from '../feature-options';
import type { InputOptions } from '../inputs';

export const FORMATS = ['text', 'concise', 'json', 'github', 'sarif'] as const;

/**
 * Starting the generator costs more than checking a whole workspace, so unasked it runs only for
 * this many interfaces.
 */
export const MAX_INTERFACES_FOR_GENERATOR = 4;

export interface CheckOptions extends InputOptions, FeatureOptions {
  readonly format: (typeof FORMATS)[number];
  readonly fix?: boolean;
  readonly diff?: boolean;
  readonly denyWarnings?: boolean;
  readonly generator?: boolean;
  readonly cargo?: boolean;
  readonly target?: readonly string[];
  readonly rule?: readonly (readonly [string, Level])[];
  readonly uniffi?: Version;
}
