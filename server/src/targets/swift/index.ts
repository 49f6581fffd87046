import type { ApiCheck } from '../../diagnostics/api-check';
import { swiftDefaultValueCheck } from './default-value';
import { swiftDocstringCheck } from './docstring';
import { cppKeywordCheck, headerClashCheck } from './header-clash';
import { swiftNameClashCheck } from './name-clash';
import { swiftNameCollisionCheck } from './name-collision';

export const SWIFT_CHECKS: readonly ApiCheck[] = [
  swiftNameClashCheck,
  headerClashCheck,
  cppKeywordCheck,
  swiftNameCollisionCheck,
  swiftDefaultValueCheck,
  swiftDocstringCheck,
];
