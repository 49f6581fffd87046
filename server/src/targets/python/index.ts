import type { ApiCheck } from '../../diagnostics/api-check';
import { pythonDefaultOrderCheck } from './default-order';
import { pythonDefaultValueCheck } from './default-value';
import { pythonDocstringCheck } from './docstring';
import { externalAcronymCheck } from './external-acronym';
import { pythonGeneratorFailsCheck } from './generator-fails';
import { pythonNameClashChecks } from './name-clash';
import { pythonNameCollisionChecks } from './name-collision';
import { pythonUnhashableKeyCheck } from './unhashable-key';
import { pythonUnsupportedChecks } from './unsupported';

export const PYTHON_CHECKS: readonly ApiCheck[] = [
  pythonUnhashableKeyCheck,
  ...pythonNameClashChecks,
  ...pythonNameCollisionChecks,
  externalAcronymCheck,
  pythonGeneratorFailsCheck,
  ...pythonUnsupportedChecks,
  pythonDefaultValueCheck,
  pythonDefaultOrderCheck,
  pythonDocstringCheck,
];
