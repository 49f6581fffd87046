import { hasVariants, isUsedAsError, type EnumType, type ObjectType } from '../../api';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';

const example = (traits: string): string =>
  withNamespace(`[Enum, Traits=(${traits})]\ninterface Price {\n  Cents(u32 amount);\n};`);

const traitNotExported: Rule = {
  code: 'trait-not-exported',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The bindings call a function for `Traits=(…)` that the scaffolding leaves out.',
  explanation:
    'The library then lacks a symbol, and the bindings fail to link or to load. The scaffolding ' +
    'exports no traits for a `[Trait]` interface or for an enum that is an error, and `Display` ' +
    'for another enum only along with `Debug`.',
  wrong: example('Display'),
  right: example('Debug, Display'),
};

const OUTCOME = 'so the bindings refer to a function that the library lacks';

function reportNoneExported(
  { origin }: EnumType | ObjectType,
  description: string,
  { report }: ApiCheckContext,
): void {
  const message = `UniFFI's scaffolding exports no \`Traits\` for ${description}, ${OUTCOME}.`;
  report(traitNotExported, origin.modifier('traits'), message, {
    fixes: () => origin.fixesFor({ kind: 'remove-modifier', modifier: 'traits' }),
  });
}

function checkDisplay({ traits, origin }: EnumType, { report }: ApiCheckContext): void {
  if (!traits.includes('Display') || traits.includes('Debug')) return;
  const message = `For an enum, UniFFI's scaffolding exports \`Display\` only along with \`Debug\`, ${OUTCOME}.`;
  report(traitNotExported, origin.exportedTrait('Display'), message, {
    fixes: () => origin.fixesFor({ kind: 'export-traits', traits: ['Debug'], before: 'Display' }),
  });
}

export const traitNotExportedCheck: ApiCheck = {
  rules: [traitNotExported],
  definition(definition, context) {
    if (definition.kind === 'trait' || definition.kind === 'foreign-trait') {
      if (definition.traits.length > 0)
        reportNoneExported(definition, 'a `[Trait]` interface', context);
    } else if (hasVariants(definition) && definition.traits.length > 0) {
      if (isUsedAsError(context.api, definition))
        reportNoneExported(definition, 'an enum that is an error', context);
      else checkDisplay(definition, context);
    }
  },
};
