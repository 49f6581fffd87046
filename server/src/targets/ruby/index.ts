import type { ApiCheck } from '../../diagnostics/api-check';
import { rubyDefaultOrderCheck } from './default-order';
import { rubyDefaultValueCheck } from './default-value';
import { rubyGeneratorFailsCheck } from './generator-fails';
import { rubyNameClashChecks } from './name-clash';
import { rubyNameCollisionChecks } from './name-collision';
import { rubyUnsupportedChecks } from './unsupported';

export const RUBY_CHECKS: readonly ApiCheck[] = [
  ...rubyNameClashChecks,
  ...rubyNameCollisionChecks,
  rubyGeneratorFailsCheck,
  ...rubyUnsupportedChecks,
  rubyDefaultValueCheck,
  rubyDefaultOrderCheck,
];
