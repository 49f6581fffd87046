/** `[Traits]` on a type that another crate defines. */
import {
  hasVariants,
  isUsedAsError,
  type Api,
  type EnumType,
  type ObjectType,
  type RecordType,
  type TypeDefinition,
} from '../../api';
import type { Rule } from '../../diagnostics/rule';
import { exampleWithDependency } from '../checks/examples';
import type { CrateCheck } from '../crate-check';
import { ownUdlOf } from '../linked-types/own-udl';
import { foreignCrateOf } from '../linked-types/rust-types';
import { typeExportsOf } from '../linked-types/type-exports';

const example = (attributes: string): string =>
  exampleWithDependency(
    `namespace shop {};\n\n[${attributes}]\ninterface Forecast {};`,
    'use weather::Forecast;',
    '#[derive(Debug)]\npub struct Forecast;',
  );

const remoteWithTraits: Rule = {
  code: 'rust-remote-with-traits',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: '`Traits=(…)` is on a type that another crate defines.',
  explanation:
    'The scaffolding adds a method to the type for each trait, and Rust allows that only in the ' +
    "type's own crate. Export a struct of this crate that wraps the type, or drop `Traits`.",
  exampleVersion: '0.33',
  wrong: example('Remote, Traits=(Debug)'),
  right: example('Remote'),
};

/** Whether the scaffolding writes any method for a UDL type's `Traits`. */
export function exportsTraits(
  api: Api,
  type: TypeDefinition,
): type is RecordType | EnumType | ObjectType {
  if (type.kind === 'object' || type.kind === 'record') return type.traits.length > 0;
  if (!hasVariants(type) || isUsedAsError(api, type)) return false;
  return type.traits.some(trait => trait !== 'Display');
}

export const remoteTraitsCheck: CrateCheck = {
  rules: [remoteWithTraits],
  check(context) {
    const udl = ownUdlOf(context);
    if (!udl) return;
    for (const { definition, item, rustType, isCertain } of typeExportsOf(context).own) {
      if (item || !isCertain || !exportsTraits(udl.api, definition)) continue;
      const crate = foreignCrateOf(rustType, context.library.index.crate);
      if (crate === undefined) continue;
      const { name, origin } = definition;
      const message =
        `\`Traits\` adds methods to \`${name}\`, which only its own crate \`${crate}\` may do. ` +
        'Wrap it in a struct of this crate, or remove `Traits`.';
      context.report(remoteWithTraits, origin.modifier('traits').locate(), message, {
        fixes: () => origin.fixesFor({ kind: 'remove-modifier', modifier: 'traits' }),
      });
    }
  },
};
