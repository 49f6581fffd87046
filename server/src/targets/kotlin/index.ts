import type { ApiCheck } from '../../diagnostics/api-check';
import { bytesEqualityCheck } from './bytes-equality';
import { kotlinDefaultValueCheck } from './default-value';
import { kotlinDocstringCheck } from './docstring';
import { kotlinGeneratorFailsCheck } from './generator-fails';
import { kotlinNameClashChecks } from './name-clash';
import { kotlinNameCollisionCheck } from './name-collision';
import { kotlinUnsupportedChecks } from './unsupported';
import { variantHidesTypeCheck } from './variant-hides-type';

export const KOTLIN_CHECKS: readonly ApiCheck[] = [
  ...kotlinNameClashChecks,
  kotlinNameCollisionCheck,
  variantHidesTypeCheck,
  kotlinGeneratorFailsCheck,
  ...kotlinUnsupportedChecks,
  bytesEqualityCheck,
  kotlinDefaultValueCheck,
  kotlinDocstringCheck,
];
