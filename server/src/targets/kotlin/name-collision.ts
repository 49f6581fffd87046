import { isCallable, isImplementedInForeignCode, type Element } from '../../api';
import type { Rule } from '../../diagnostics/rule';
import { COLLISION_EXAMPLES, nameCollisionCheck } from '../shared/name-collision';
import { nameKey } from '../shared/name-key';
import { parameterTypesText } from '../shared/signatures';

const kotlinNameCollision: Rule = {
  code: 'kotlin-name-collision',
  group: 'kotlin',
  level: 'error',
  evidence: 'compiled',
  summary: 'Two names become one in Kotlin.',
  explanation:
    "UniFFI converts each name to the language's own style, turns an error's `…Error` into " +
    '`…Exception`, and adds `…Interface` for an interface and `…Impl` for a foreign trait.',
  ...COLLISION_EXAMPLES,
};

function areOverloads(element: Element, rival: Element): boolean {
  if (!isCallable(element) || !isCallable(rival)) return false;
  if (element.parent && isImplementedInForeignCode(element.parent)) return false;
  return parameterTypesText(element) !== parameterTypesText(rival);
}

export const kotlinNameCollisionCheck = nameCollisionCheck({
  rule: kotlinNameCollision,
  language: 'kotlin',
  companions: [
    { suffix: 'Interface', of: ['object', 'trait'] },
    { suffix: 'Impl', of: ['foreign-trait'] },
  ],
  areOverloads,
  otherSourceOf: name => (/exception$/i.test(name) ? nameKey(name) : undefined),
});
