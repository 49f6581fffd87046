/** One crate's API has two different types of one name, of which one is another crate's. */
import type { Location } from '../../base/ranges';
import type { Rule } from '../../diagnostics/rule';
import { certainlyDiffer } from '../../rust/index/shapes';
import { UDL_TYPES_SHARED_SINCE } from '../../uniffi/linking-changes';
import { shortVersion } from '../../uniffi/versions';
import type { CrateCheck, CrateCheckContext } from '../crate-check';
import { exampleLibrary, STOCK_WITH_ITEM } from '../linked-types/examples';
import { isVersionKnown } from '../linked-types/known-version';
import { foreignExportOf, foreignMacroUsesOf } from '../linked-types/macro-uses';
import { exportsForwardedByUdl, headOfElement, typedefsOf } from '../linked-types/own-udl';
import { libNameOf, typeExportsOf, type TypeExport } from '../linked-types/type-exports';
import { exportedHere, GENERATING_FAILS } from '../linked-types/wording';

const example = (name: string): string =>
  exampleLibrary({
    udl: `namespace shop {};\n\ninterface ${name} {};`,
    rust: `pub struct ${name};\n\n#[uniffi::export]\npub fn order(item: stock_room::Item) {}`,
    stockRust: STOCK_WITH_ITEM,
  });

const typeNameCollision: Rule = {
  code: 'rust-type-name-collision',
  group: 'rust',
  level: 'warning',
  evidence: 'compiled',
  summary: "A crate uses another crate's type, and has or uses a different type of the same name.",
  explanation:
    "The crate builds, but the generator knows the types of a crate's API by their names alone. " +
    'Rename one of them, in Rust or with `#[uniffi(name = "…")]`. On 0.28 it also takes a type ' +
    "of another crate's UDL for two, if both this crate's UDL and its proc-macros use it.",
  wrong: example('Item'),
  right: example('Offer'),
};

interface ForeignUse {
  readonly exported: TypeExport;
  readonly at: Location;
}

/** Where the crate's API uses the types of other crates. */
export function foreignUsesOf(context: CrateCheckContext): ForeignUse[] {
  const inUdl = typedefsOf(context).flatMap(({ exported, isUsed, definition }) =>
    exported && isUsed && definition.crate !== undefined
      ? { exported, at: headOfElement(definition) }
      : [],
  );
  const inRust = foreignMacroUsesOf(context).flatMap(use => {
    const exported = foreignExportOf(use, context);
    return exported ? { exported, at: use.written } : [];
  });
  return [...inUdl, ...inRust].filter(({ exported }) => exported.crate !== context.library.own);
}

function checkNamesakes(context: CrateCheckContext): void {
  const exports = typeExportsOf(context);
  const inApi = new Set(exports.own);
  for (const { exported, at } of foreignUsesOf(context)) {
    if (inApi.has(exported) || !exported.isCertain) continue;
    inApi.add(exported);
    const { name } = exported.definition;
    const isRival = (other: TypeExport): boolean =>
      inApi.has(other) && other.isCertain && certainlyDiffer(other.rustType, exported.rustType);
    const rival = exports.named(name).find(isRival);
    if (!rival) continue;
    const isOwn = rival.crate === context.library.own;
    const owner = isOwn ? 'this crate' : `\`${libNameOf(rival.crate)}\``;
    const message =
      `This \`${name}\` is from \`${libNameOf(exported.crate)}\`, and the API also has the ` +
      `\`${name}\` of ${owner}, so ${GENERATING_FAILS}. Rename one of them.`;
    context.report(typeNameCollision, at, message, { related: exportedHere(rival) });
  }
}

/** Old generators note that the UDL forwards a type, and that makes it differ from itself. */
function checkUsedByBothHalves(context: CrateCheckContext): void {
  if (!isVersionKnown(context)) return;
  const unreported = exportsForwardedByUdl(context);
  if (unreported.size === 0) return;
  for (const use of foreignMacroUsesOf(context)) {
    const exported = foreignExportOf(use, context);
    if (!exported?.isCertain || !unreported.has(exported)) continue;
    unreported.delete(exported);
    const message =
      `Both the UDL and a proc-macro use \`${use.name}\` of \`${libNameOf(exported.crate)}\`, so ` +
      `${GENERATING_FAILS}. Fixed in UniFFI ${shortVersion(UDL_TYPES_SHARED_SINCE)}. ` +
      'Until then, use it in only one of them.';
    context.report(typeNameCollision, use.written, message, { related: exportedHere(exported) });
  }
}

export const typeNamesCheck: CrateCheck = {
  rules: [typeNameCollision],
  check(context) {
    if (context.library.crates.length === 1) return;
    checkNamesakes(context);
    checkUsedByBothHalves(context);
  },
};
