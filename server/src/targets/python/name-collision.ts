import type { Rule } from '../../diagnostics/rule';
import { COLLISION_EXAMPLES, nameCollisionCheck } from '../shared/name-collision';

const pythonNameCollision: Rule = {
  code: 'python-name-collision',
  group: 'python',
  level: 'error',
  evidence: 'compiled',
  summary: 'Two names become one in Python.',
  explanation:
    "UniFFI converts each name to the language's own style, and adds `…Protocol` for an " +
    'interface and `…Impl` for a foreign trait. The later one hides the earlier.',
  ...COLLISION_EXAMPLES,
};

export const pythonNameCollisionCheck = nameCollisionCheck({
  rule: pythonNameCollision,
  language: 'python',
  companions: [
    { suffix: 'Protocol', of: ['object', 'trait'] },
    { suffix: 'Impl', of: ['foreign-trait'] },
  ],
  constructorsAreMethods: true,
});
