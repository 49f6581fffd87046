/** The flags of `udl diff`. */
import type { Version } from '../../analysis';

export const FORMATS = ['text', 'json', 'markdown', 'github', 'sarif'] as const;

export interface DiffOptions {
  readonly against?: string;
  readonly format: (typeof FORMATS)[number];
  readonly target?: readonly string[];
  readonly uniffi?: Version;
}
