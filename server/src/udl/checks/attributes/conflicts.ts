/** Attributes that are each allowed on an item, but not together. */
import { withNamespace } from '../../../diagnostics/examples';
import type { Rule } from '../../../diagnostics/rule';
import {
  REMOTE_ENUM_INTERFACES_SINCE,
  REMOTE_TRAITS_SINCE,
} from '../../../uniffi/attribute-changes';
import { attributeExists, ATTRIBUTES, BESIDE_ENUM } from '../../../uniffi/attributes';
import { TYPEDEF_EXTERN_UNTIL } from '../../../uniffi/typedefs';
import { hasVariants } from '../../model/categories';
import { addAttribute } from '../../syntax/edits';
import { attributeOf, hasAttribute } from '../../syntax/queries';
import type { Argument, Attribute, Definition, Item } from '../../syntax/tree';
import type { CheckContext } from '../check';
import { attributeRemoval } from '../fixes';
import { reportTooNew } from '../needs-newer-uniffi';

export const conflictingAttributes: Rule = {
  code: 'conflicting-attributes',
  group: 'udl',
  level: 'error',
  summary: 'Attributes cannot go together, or one needs another.',
  wrong: withNamespace('[WithForeign]\ninterface Till {};'),
  right: withNamespace('[Trait, WithForeign]\ninterface Till {};'),
};

function reportConflict(
  item: Item,
  attribute: Attribute,
  message: string,
  { report }: CheckContext,
): void {
  report(conflictingAttributes, attribute, message, {
    fixes: () => [attributeRemoval(item, attribute)],
  });
}

function checkBesideEnum(
  definition: Definition,
  attributes: readonly Attribute[],
  context: CheckContext,
): void {
  const { version, report } = context;
  const enumAttribute = attributeOf(definition, 'Enum');
  if (!enumAttribute) return;
  const allowsAnyOther = ({ name }: Attribute): boolean =>
    ATTRIBUTES.has(name.text) && version >= (BESIDE_ENUM[name.text] ?? Infinity);
  if (attributes.some(allowsAnyOther)) return;
  for (const attribute of attributes) {
    const name = attribute.name.text;
    if (name === 'Error') {
      const message =
        'An interface is either `[Enum]` or `[Error]`. `[Error]` alone gives variants too.';
      report(conflictingAttributes, attribute, message, {
        fixes: () => [attributeRemoval(definition, enumAttribute, { safe: true })],
      });
    } else if (name === 'Remote' && attributeExists(name, version)) {
      const use = {
        span: attribute,
        feature: '`Remote` beside `Enum`',
        since: REMOTE_ENUM_INTERFACES_SINCE,
        fixes: () => [attributeRemoval(definition, attribute)],
      };
      reportTooNew(use, context);
    }
  }
}

function checkWithForeign(
  definition: Definition,
  attributes: readonly Attribute[],
  context: CheckContext,
): void {
  const withForeign = attributeOf(definition, 'WithForeign');
  if (!withForeign) return;
  // An unknown attribute, which is reported by itself, may be a misspelt `Trait`.
  const areAllKnown = attributes.every(({ name }) => ATTRIBUTES.has(name.text));
  if (!hasAttribute(definition, 'Trait') && areAllKnown) {
    const addTrait = {
      title: 'Add `Trait`',
      edits: [addAttribute(definition, 'Trait')],
      safe: true,
    };
    context.report(conflictingAttributes, withForeign, '`WithForeign` needs `Trait` beside it.', {
      fixes: () => [addTrait, attributeRemoval(definition, withForeign)],
    });
  } else if (hasAttribute(definition, 'Remote') && context.version >= REMOTE_TRAITS_SINCE) {
    const message = 'Foreign code cannot implement a `[Remote]` trait.';
    reportConflict(definition, withForeign, message, context);
  }
}

function checkByMutRef(argument: Argument, context: CheckContext): void {
  const byMutRef = attributeOf(argument, 'ByMutRef');
  if (!byMutRef || !attributeExists('ByMutRef', context.version)) return;
  if (hasAttribute(argument, 'ByRef')) {
    reportConflict(argument, byMutRef, 'An argument is either `ByRef` or `ByMutRef`.', context);
  } else if (hasAttribute(argument.parent, 'Async')) {
    const message = 'An `[Async]` function cannot borrow an argument with `ByMutRef`.';
    reportConflict(argument, byMutRef, message, context);
  }
}

function checkTypedef(
  typedef: Definition,
  attributes: readonly Attribute[],
  context: CheckContext,
): void {
  if (context.version < TYPEDEF_EXTERN_UNTIL) return;
  const [, second] = attributes.filter(
    ({ name }) => name.text === 'Custom' || name.text === 'External',
  );
  if (!second) return;
  const message =
    'A typedef takes one attribute. ' +
    'For a custom type of another crate, write `[Custom="crate_name"]`.';
  reportConflict(typedef, second, message, context);
}

/** `attributes` are the item's, without exact repeats. */
export function checkConflicts(
  item: Item,
  attributes: readonly Attribute[],
  context: CheckContext,
): void {
  if (item.kind === 'interface') {
    if (hasVariants(item)) checkBesideEnum(item, attributes, context);
    else checkWithForeign(item, attributes, context);
  } else if (item.kind === 'typedef') {
    checkTypedef(item, attributes, context);
  } else if (item.kind === 'argument' && item.parent.kind !== 'variant') {
    checkByMutRef(item, context);
  }
}
