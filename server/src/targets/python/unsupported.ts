/** Definitions whose Python comes out broken, though the generator does not complain. */
import type { ApiCheck } from '../../diagnostics/api-check';
import type { Rule } from '../../diagnostics/rule';
import { ASYNC_CONSTRUCTOR_EXAMPLES, asyncConstructorCheck } from '../shared/async-constructor';
import { emptyEnumCheck } from '../shared/empty-enum';

const pythonUnsupported: Rule = {
  code: 'python-unsupported',
  group: 'python',
  level: 'error',
  evidence: 'compiled',
  summary: 'The Python bindings have no working form for this definition.',
  explanation:
    'Before UniFFI 0.32 a plain constructor that is `[Async]` always raises an error. ' +
    'An enum without variants fails at `import`.',
  ...ASYNC_CONSTRUCTOR_EXAMPLES,
  exampleVersion: '0.31',
};

export const pythonUnsupportedChecks: readonly ApiCheck[] = [
  emptyEnumCheck({ rule: pythonUnsupported, language: 'python' }),
  asyncConstructorCheck({
    rule: pythonUnsupported,
    language: 'python',
    describe: subject => `In Python ${subject} always raises an error`,
  }),
];
