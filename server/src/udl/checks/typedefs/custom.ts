/** A `[Custom]` typedef, whose type is the one that it crosses the boundary as. */
import { withNamespace } from '../../../diagnostics/examples';
import { shown } from '../../../diagnostics/messages';
import type { Rule } from '../../../diagnostics/rule';
import { insertAbove } from '../../model/layout';
import { resolveWithoutOptional } from '../../model/types';
import { remove, withDocs } from '../../syntax/edits';
import { typesIn } from '../../syntax/queries';
import { textOf } from '../../syntax/spans';
import type { TypeNode } from '../../syntax/tree';
import type { CheckContext } from '../check';
import { removal } from '../fixes';
import { unsupportedWebIdl } from '../syntax-rules';
import type { Typedef } from './typedef';

export const customTypeOrder: Rule = {
  code: 'custom-type-order',
  group: 'udl',
  level: 'error',
  summary: 'A `[Custom]` typedef names a type that is defined below it.',
  explanation: 'This is the one place where the order of definitions matters.',
  wrong: withNamespace('[Custom]\ntypedef Item Gift;\n\ndictionary Item {};'),
  right: withNamespace('dictionary Item {};\n\n[Custom]\ntypedef Item Gift;'),
};

function checkDefinedAbove(
  typedef: Typedef,
  node: TypeNode,
  { model, report }: CheckContext,
): void {
  const used = resolveWithoutOptional(model, node);
  if (used.kind !== 'named' || model.precedes(used.definition, typedef)) return;
  if (used.definition === typedef) {
    return report(customTypeOrder, node, 'A custom type cannot be defined in terms of itself.');
  }
  const moved = withDocs(used.definition);
  const edits = [insertAbove(typedef, textOf(moved)), remove(moved)];
  report(customTypeOrder, node, `${shown(used.name)} must be defined above this typedef.`, {
    fixes: () => [{ title: `Move \`${used.name}\` above the typedef`, edits }],
  });
}

export function checkCustomTypedef(typedef: Typedef, context: CheckContext): void {
  const { typeAttributes } = typedef;
  if (typeAttributes) {
    context.report(unsupportedWebIdl, typeAttributes, 'A type takes no attributes.', {
      fixes: () => [removal('the attributes', typeAttributes)],
    });
  }
  for (const node of typesIn(typedef.type)) checkDefinedAbove(typedef, node, context);
}
