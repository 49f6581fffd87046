import type { ApiCheck } from '../../diagnostics/api-check';
import { swiftConverterCheck } from './converters';
import { swiftDefaultValueCheck } from './default-value';
import { swiftDocstringCheck } from './docstring';
import { swiftEmptyCallbackCheck } from './empty-callback';
import { swiftGeneratorFailsCheck } from './generator-fails';
import { cppKeywordCheck, headerClashCheck } from './header-clash';
import { swiftMissingConformanceCheck } from './missing-conformance';
import { swiftMissingTypeChecks } from './missing-type';
import { swiftNameClashChecks } from './name-clash';
import { swiftNameCollisionChecks } from './name-collision';
import { swiftUnhashableKeyCheck } from './unhashable-key';
import { swiftUnsupportedCheck } from './unsupported';

export const SWIFT_CHECKS: readonly ApiCheck[] = [
  ...swiftNameClashChecks,
  headerClashCheck,
  cppKeywordCheck,
  ...swiftNameCollisionChecks,
  swiftDefaultValueCheck,
  swiftDocstringCheck,
  swiftGeneratorFailsCheck,
  swiftUnhashableKeyCheck,
  swiftMissingConformanceCheck,
  swiftUnsupportedCheck,
  swiftEmptyCallbackCheck,
  ...swiftMissingTypeChecks,
  swiftConverterCheck,
];
