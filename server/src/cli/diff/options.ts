/** The flags of `udl diff`. */
import type { Version } from '../../analysis';
import type { FeatureOptions } from '../feature-options';

export const FORMATS = ['text', 'json', 'markdown', 'github', 'sarif'] as const;

export interface DiffOptions extends FeatureOptions {
  readonly against?: string;
  readonly format: (typeof FORMATS)[number];
  readonly target?: readonly string[];
  readonly uniffi?: Version;
}
