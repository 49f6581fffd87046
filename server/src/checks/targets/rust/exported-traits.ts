/** `Traits=(…)` that the bindings call and the scaffolding does not export. */
import { release } from '../../../language/versions';
import { categoryOf, hasVariants } from '../../../model/types';
import { replace } from '../../../syntax/edits';
import { attributeOf } from '../../../syntax/queries';
import { before } from '../../../syntax/spans';
import type { Check } from '../../rule';
import { withNamespace } from '../../udl/udl-rule';
import { exportedTrait, isUsedAsError } from '../questions';
import { withoutAttribute } from '../shared-fixes';
import { acceptedRule } from '../target-rule';

const price = (traits: string): string =>
  withNamespace(`[Enum, Traits=(${traits})]\ninterface Price {\n  Cents(u32 amount);\n};`);

const traitNotExported = acceptedRule(
  'rust',
  'trait-not-exported',
  'The bindings call a function for `Traits=(…)` that the scaffolding leaves out.',
  price('Display'),
  price('Debug, Display'),
  {
    explanation:
      'The library then lacks a symbol, and the bindings fail to link or to load. The scaffolding exports no traits for a `[Trait]` ' +
      'interface or for an enum that is an error, and `Display` for another enum only along with `Debug`.',
  },
);

const ENUM_TRAITS_SINCE = release(30);

export const exportedTraitCheck: Check = {
  rules: [traitNotExported],
  definition(definition, { model, version, report }) {
    const traits = definition.kind === 'interface' ? attributeOf(definition, 'Traits') : undefined;
    if (traits?.form !== 'list' || (hasVariants(definition) && version < ENUM_TRAITS_SINCE)) return;
    const isTrait = ['trait', 'foreign-trait'].includes(categoryOf(definition));
    const outcome = 'so the bindings refer to a function that the library lacks';
    if (isTrait || (hasVariants(definition) && isUsedAsError(model, definition))) {
      const message =
        `UniFFI's scaffolding exports no \`Traits\` for ${isTrait ? 'a `[Trait]` interface' : 'an enum that is an error'}, ` +
        `${outcome}.`;
      return report(traitNotExported, traits, message, {
        fixes: () => withoutAttribute(definition, traits),
      });
    }
    const display = hasVariants(definition) ? exportedTrait(definition, 'Display') : undefined;
    if (display && !exportedTrait(definition, 'Debug')) {
      report(
        traitNotExported,
        display,
        `For an enum, UniFFI's scaffolding exports \`Display\` only along with \`Debug\`, ${outcome}.`,
        { fixes: () => [{ title: 'Add `Debug`', edits: [replace(before(display), 'Debug, ')] }] },
      );
    }
  },
};
