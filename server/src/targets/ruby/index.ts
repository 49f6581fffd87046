import type { ApiCheck } from '../../diagnostics/api-check';
import { rubyDefaultOrderCheck } from './default-order';
import { rubyDefaultValueCheck } from './default-value';
import { rubyGeneratorFailsCheck } from './generator-fails';
import { rubyNameClashChecks } from './name-clash';
import { rubyNameCollisionCheck } from './name-collision';
import { rubyUnsupportedCheck } from './unsupported';

export const RUBY_CHECKS: readonly ApiCheck[] = [
  ...rubyNameClashChecks,
  rubyNameCollisionCheck,
  rubyGeneratorFailsCheck,
  rubyUnsupportedCheck,
  rubyDefaultValueCheck,
  rubyDefaultOrderCheck,
];
