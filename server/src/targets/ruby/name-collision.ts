import type { Rule } from '../../diagnostics/rule';
import { COLLISION_EXAMPLES, nameCollisionCheck } from '../shared/name-collision';

const rubyNameCollision: Rule = {
  code: 'ruby-name-collision',
  group: 'ruby',
  level: 'error',
  evidence: 'compiled',
  summary: 'Two names become one in Ruby.',
  explanation:
    "UniFFI converts each name to the language's own style. The later one hides the earlier.",
  ...COLLISION_EXAMPLES,
};

export const rubyNameCollisionCheck = nameCollisionCheck({
  rule: rubyNameCollision,
  language: 'ruby',
});
