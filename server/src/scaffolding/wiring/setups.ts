/** The macro calls that set up a crate's scaffolding, in the build that is configured. */
import type { Location } from '../../base/ranges';
import { headOf } from '../../rust/index/expansion/relocate';
import { scaffoldingStemOf } from '../../rust/index/includes';
import type { InModule, Module, RustCrate } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import { switchedOffIn } from '../../rust/index/switched-off';
import type { RustMacro } from '../../rust/source/items';
import { stringIn, withoutComments } from '../../rust/source/token-text';
import { wordSet } from '../../rust/words';

export interface SetupCall extends InModule<RustMacro> {
  /** `include` brings in what was generated from UDL, which holds a `setup_scaffolding!`. */
  readonly kind: 'include' | 'setup';
  /** The included UDL file's name without its ending. */
  readonly stem?: string;
  /** It reads what the build script leaves in `OUT_DIR`. */
  readonly needsBuildScript: boolean;
  /** No undecided `cfg` can leave it out. */
  readonly isCertain: boolean;
}

const SETUP_MACROS = wordSet(
  'setup_scaffolding include_scaffolding generate_and_include_scaffolding',
);
const UNIFFI_CRATES = wordSet('uniffi uniffi_macros');

/** `kit::setup_scaffolding!` may be a wrapper that does something else. */
function isUniffisOwn({ segments }: RustMacro, { externs }: RustCrate): boolean {
  const prefix = segments.at(-2);
  if (prefix === undefined || prefix === '') return true;
  return UNIFFI_CRATES.has(externs.get(prefix)?.dependency.packageName ?? prefix);
}

export const argumentsTextOf = ({ text }: RustMacro): string => withoutComments(text);

function asSetupCall(item: RustMacro, module: Module): SetupCall | undefined {
  const stem = scaffoldingStemOf({ ...item, text: argumentsTextOf(item) });
  const isInclude = stem !== undefined || item.name === 'include_scaffolding';
  if (!isInclude && item.name !== 'setup_scaffolding') return undefined;
  if (item.name !== 'include' && !isUniffisOwn(item, module.crate)) return undefined;
  return {
    item,
    module,
    kind: isInclude ? 'include' : 'setup',
    stem,
    needsBuildScript: item.name === 'include_scaffolding' || item.text.includes('"OUT_DIR"'),
    isCertain: !item.isConditional && !item.isOpaque && module.conditions.length === 0,
  };
}

export const setupCallsIn = (module: Module): SetupCall[] =>
  module.calls.flatMap(call => asSetupCall(call, module) ?? []);

/** Whether code that was not read, or not expanded, may set up a scaffolding in this module. */
export function mayHideSetup(module: Module): boolean {
  if (module.isIncomplete) return true;
  const wasLeftUnexpanded = (call: RustMacro): boolean =>
    module.crate.unexpanded.some(({ kind, name }) => kind === 'macro' && name === call.name);
  const isWrapper = (call: RustMacro): boolean =>
    SETUP_MACROS.has(call.name) && !asSetupCall(call, module);
  return module.calls.some(call => wasLeftUnexpanded(call) || isWrapper(call));
}

/** Whether a feature that is off may bring a scaffolding, or its tag. */
export function hasSwitchedOffSetup({ crate, files }: RustIndex): boolean {
  const paths = new Set(crate.modules.flatMap(module => module.bodies.map(body => body.path)));
  const offTexts = [...paths].flatMap(path => {
    const file = files.get(path);
    return file ? switchedOffIn(file).texts : [];
  });
  return offTexts.some(text => /_scaffolding|UniFfiTag/.test(text));
}

/** The macro's path, or the call that wrote it. */
export const locateCall = ({ item }: SetupCall): Location => headOf(item);

/** Undefined where the argument is not a lone literal that stands in the file. */
export function locateLiteral({ item }: SetupCall): Location | undefined {
  const text = argumentsTextOf(item);
  if (item.isFromMacro || item.isRespelt || stringIn(text) === undefined) return undefined;
  const start = item.textStart + text.indexOf('"');
  return { path: item.path, start, end: item.textStart + text.lastIndexOf('"') + 1 };
}
