/** A crate uses a type whose conversions another crate has for itself alone. */
import type { Location } from '../../base/ranges';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import type { Module } from '../../rust/index/modules';
import { UDL_TYPES_SHARED_SINCE } from '../../uniffi/linking-changes';
import type { CrateCheck, CrateCheckContext } from '../crate-check';
import { addressExample, FORWARD_ADDRESS } from '../linked-types/examples';
import { hiddenExportsOf, type NamedRustType } from '../linked-types/hidden-exports';
import { isVersionKnown } from '../linked-types/known-version';
import { foreignExportOf, foreignMacroUsesOf } from '../linked-types/macro-uses';
import { exportsForwardedByUdl, headOfElement, typedefsOf } from '../linked-types/own-udl';
import { isLikelySameType } from '../linked-types/rust-types';
import { libNameOf, typeExportsOf, type TypeExport } from '../linked-types/type-exports';
import { exportedHere } from '../linked-types/wording';
import { Inserter } from '../stubs/insertion';

const needsUseRemoteType: Rule = {
  code: 'rust-needs-use-remote-type',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A crate uses a remote type of another crate without `use_remote_type!`.',
  explanation:
    "A remote type's conversions hold only in the crate that declares it, and the macro forwards " +
    'them to this one. It cannot forward an object or a trait. On 0.28 the same goes for every ' +
    'type of a UDL file, with `use_udl_record!` and its like.',
  exampleVersion: '0.33',
  wrong: addressExample('extern crate stock_room;'),
  right: addressExample(FORWARD_ADDRESS),
};

const OLD_MACROS: Partial<Record<TypeExport['definition']['kind'], string>> = {
  record: 'use_udl_record',
  custom: 'use_udl_record',
  enum: 'use_udl_enum',
  error: 'use_udl_error',
  object: 'use_udl_object',
};

interface Use extends NamedRustType {
  readonly exported: TypeExport;
  readonly at: Location;
  /** Where `name` means the type. Absent if the use has a longer path. */
  readonly module?: Module;
}

/** The name by which the checked crate's code reaches a crate. Undefined if it has none. */
export function externNameOf(
  { crate }: TypeExport,
  { library }: CrateCheckContext,
): string | undefined {
  const externs = [...library.index.crate.externs];
  const { root } = crate.exports.crate;
  return externs.find(([, extern]) => extern.crate?.manifest.root === root)?.[0];
}

/** Undefined for a kind of type that no macro forwards. */
function forwardingCall({ exported, name }: Use, context: CrateCheckContext): string | undefined {
  const crate = externNameOf(exported, context) ?? libNameOf(exported.crate);
  const { kind } = exported.definition;
  const oldMacro = OLD_MACROS[kind];
  if (oldMacro === undefined) return undefined;
  if (context.version < UDL_TYPES_SHARED_SINCE) return `uniffi::${oldMacro}!(${crate}, ${name});`;
  return kind === 'object' ? undefined : `uniffi::use_remote_type!(${crate}::${name});`;
}

function addCallFixes(use: Use, call: string, context: CrateCheckContext): Fix[] {
  const [body] = use.module?.bodies ?? [];
  if (!body || externNameOf(use.exported, context) === undefined) return [];
  const file = new Inserter(body.path, context.library.index.textOf(body.path));
  return [{ title: `Add \`${call}\``, edits: [file.inModule(body, call)] }];
}

async function checkUse(use: Use, context: CrateCheckContext): Promise<void> {
  const { exported, rustType, name } = use;
  if (!exported.isCrateLocal || !isLikelySameType(rustType, exported.rustType)) return;
  const isUsable = ({ crate, isCrateLocal }: TypeExport): boolean =>
    crate === context.library.own || !isCrateLocal;
  if (typeExportsOf(context).likelyOf(rustType).some(isUsable)) return;
  if (await hiddenExportsOf(context).mayConvertInOwnCrate(use)) return;
  const call = forwardingCall(use, context);
  const advice =
    call === undefined ? 'Declare it in this crate too, or wrap it.' : `Add \`${call}\` here.`;
  const crate = libNameOf(exported.crate);
  const fault = `The conversions that \`${crate}\` has for \`${name}\` hold only in that crate.`;
  context.report(needsUseRemoteType, use.at, `${fault} ${advice}`, {
    related: exportedHere(exported),
    fixes: () => (call === undefined ? [] : addCallFixes(use, call, context)),
  });
}

function usesOfOtherCrates(context: CrateCheckContext): Use[] {
  const typedefs = typedefsOf(context);
  const forwardedByUdl = exportsForwardedByUdl(context);
  const module = typeExportsOf(context).ownScope.include?.module;
  const inUdl = typedefs.flatMap(({ exported, isUsed, definition, name, rustType }) => {
    if (!exported || !isUsed || forwardedByUdl.has(exported)) return [];
    return { name, rustType, exported, module, at: headOfElement(definition) };
  });
  const inRust = foreignMacroUsesOf(context).flatMap(use => {
    const { written, name, rustType } = use;
    const exported = foreignExportOf(use, context);
    if (!exported) return [];
    if (forwardedByUdl.has(exported)) return [];
    const isInScope = written.text === name && name !== 'Self';
    return { name, rustType, exported, at: written, module: isInScope ? use.module : undefined };
  });
  return [...inUdl, ...inRust];
}

export const forwardingCheck: CrateCheck = {
  rules: [needsUseRemoteType],
  async check(context) {
    if (context.library.crates.length === 1 || !isVersionKnown(context)) return;
    // One call mends all uses of a type, so only the first is reported.
    const seen = new Set<TypeExport>();
    for (const use of usesOfOtherCrates(context)) {
      if (!seen.has(use.exported)) await checkUse(use, context);
      seen.add(use.exported);
    }
  },
};
