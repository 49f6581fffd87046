import type { Api, Callable } from '../../api';
import type { Rule } from '../../diagnostics/rule';
import { generatedName } from '../naming';
import { COLLISION_EXAMPLES, nameCollisionCheck } from '../shared/name-collision';
import { typeText } from '../shared/signatures';

const swiftNameCollision: Rule = {
  code: 'swift-name-collision',
  group: 'swift',
  level: 'error',
  evidence: 'reading',
  summary: 'Two names become one in Swift.',
  explanation:
    "UniFFI converts each name to the language's own style, " +
    'and adds `…Protocol` for an interface and `…Impl` for a foreign trait.',
  ...COLLISION_EXAMPLES,
};

/** Swift overloads on the result and on the labels too. */
function overloadSignature(callable: Callable, api: Api): string {
  const parameters = callable.parameters.map(
    parameter => `${generatedName(api, 'swift', parameter)}: ${typeText(parameter)}`,
  );
  return [typeText(callable), ...parameters].join();
}

export const swiftNameCollisionCheck = nameCollisionCheck({
  rule: swiftNameCollision,
  language: 'swift',
  companions: [
    { suffix: 'Protocol', of: ['object', 'trait'] },
    { suffix: 'Impl', of: ['foreign-trait'] },
  ],
  overloadSignature,
});
