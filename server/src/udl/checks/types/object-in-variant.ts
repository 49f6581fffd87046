/** An interface as the type of a variant's field, which the oldest supported release refuses. */
import { withNamespace } from '../../../diagnostics/examples';
import type { Rule } from '../../../diagnostics/rule';
import { OBJECTS_IN_VARIANTS_SINCE } from '../../../uniffi/udl-changes';
import { shortVersion } from '../../../uniffi/versions';
import { isFromAnotherCrate, isObjectOrTrait } from '../../model/categories';
import { resolveType } from '../../model/types';
import { textOf } from '../../syntax/spans';
import type { TypeNode } from '../../syntax/tree';
import type { CheckContext } from '../check';
import { changeTo } from '../fixes';

const variantHolding = (type: string): string =>
  withNamespace(`interface Till {};\n\n[Enum]\ninterface Place {\n  At(${type} till);\n};`);

export const objectInVariant: Rule = {
  code: 'object-in-variant',
  group: 'udl',
  level: 'error',
  summary: "On UniFFI 0.28, a variant's field cannot be an interface.",
  explanation:
    'From 0.29 it can. Before that, an optional or a dictionary around the interface is accepted.',
  wrong: variantHolding('Till'),
  right: variantHolding('Till?'),
  exampleVersion: '0.28',
};

export function checkVariantField(node: TypeNode, { model, version, report }: CheckContext): void {
  if (version >= OBJECTS_IN_VARIANTS_SINCE) return;
  const type = resolveType(model, node);
  if (type.kind !== 'named' || !isObjectOrTrait(type.definition)) return;
  // That release does not look at the kind of another crate's type.
  if (isFromAnotherCrate(type.definition)) return;
  const since = shortVersion(OBJECTS_IN_VARIANTS_SINCE);
  const message =
    `A variant's field can be an interface only from UniFFI ${since}. ` +
    'Make it optional, or wrap it in a dictionary.';
  report(objectInVariant, node, message, { fixes: () => [changeTo(node, `${textOf(node)}?`)] });
}
