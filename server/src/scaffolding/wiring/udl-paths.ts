/** Checks the UDL paths that the build script gives to UniFFI. */
import { baseName, joinPath, parentOf } from '../../base/paths';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import { crateAt } from '../../project/cargo/crate';
import { isToken } from '../../rust/macro-rules/tokens';
import type { CrateDetails } from '../crate-check';
import { generatedStemOf, type GenerateCall, type StringArgument } from './build-script';
import { buildScript, crateWith } from './examples';
import { changeStringFix, fixOf, replaceAt } from './fixes';
import { isWrittenWhole } from './programs';
import { isOlderThanSupported, likelyBuildable, shortPath, type Wiring } from './wiring';

export const udlNotFound: Rule = {
  code: 'wiring-udl-not-found',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The build script names a UDL file that does not exist.',
  explanation:
    "Cargo runs a build script in its own crate's folder, also in a workspace, so the path starts " +
    'there. Nothing is reported if the path is computed, or if the script may write the file.',
  wrong: crateWith({ 'build.rs': buildScript('generate_scaffolding("shop.udl")') }),
  right: crateWith(),
};

export const udlLocation: Rule = {
  code: 'wiring-udl-location',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The UDL file is not where UniFFI expects it.',
  explanation:
    "`generate_scaffolding` reads the crate's name from the Cargo.toml that is two steps up the " +
    'path as it is written. `generate_scaffolding_for_crate` takes the name, and so any path.',
  wrong: crateWith({
    'build.rs': buildScript('generate_scaffolding("src/ffi/shop.udl")'),
    'src/shop.udl': undefined,
    'src/ffi/shop.udl': 'namespace shop {\n    void open();\n};',
  }),
  right: crateWith(),
};

export const udlOutsideSrc: Rule = {
  code: 'wiring-udl-outside-src',
  group: 'rust',
  level: 'hint',
  evidence: 'compiled',
  summary: 'The UDL file builds where it is, but library mode will not find it.',
  explanation:
    'A library records only the name of its UDL file, and `uniffi-bindgen` looks for that in the ' +
    "crate's `src`. Bindings that are generated from the UDL file itself are not affected.",
  wrong: crateWith({
    'build.rs': buildScript('generate_scaffolding("udl/shop.udl")'),
    'src/shop.udl': undefined,
    'udl/shop.udl': 'namespace shop {\n    void open();\n};',
  }),
  right: crateWith(),
};

export const wrongCrateName: Rule = {
  code: 'wiring-crate-name',
  group: 'rust',
  level: 'warning',
  evidence: 'compiled',
  summary: "The scaffolding is generated under another name than the library's.",
  explanation:
    "The crate builds, but its checksum functions and its UDL's metadata are named after another " +
    'crate than its other functions, so bindings cannot be generated or loaded. The name is that ' +
    'of `[lib]`, or else that of the package with `_` for `-`.',
  wrong: crateWith({
    'build.rs': buildScript('generate_scaffolding_for_crate("src/shop.udl", "store")'),
  }),
  right: crateWith({
    'build.rs': buildScript('generate_scaffolding_for_crate("src/shop.udl", "shop")'),
  }),
};

type KnownCall = GenerateCall & { readonly udl: StringArgument };

const hasKnownPath = (call: GenerateCall): call is KnownCall => call.udl !== undefined;

/** A failing call stops the build if the script unwraps it, or if the include needs its output. */
function severityOfFailure({ script, includes }: Wiring, call: GenerateCall): CrateDetails {
  const isOnlySource = script.calls.length === 1 && !script.mayGenerateMore;
  const isNeeded = includes.some(include => include.isCertain && include.needsBuildScript);
  const mayEndEarly = script.program?.identifiers.some(({ text }) =>
    /^(?:return|exit)$/.test(text),
  );
  const failsBuild = (call.mustSucceed && !mayEndEarly) || (isOnlySource && isNeeded);
  return failsBuild ? {} : { severity: 'warning' };
}

function reportMissingFile(wiring: Wiring, call: KnownCall): void {
  const meant = likelyBuildable(wiring, generatedStemOf(call));
  const rightPath = meant && shortPath(wiring, meant.path);
  const advice = rightPath === undefined ? '' : ` The crate has \`${rightPath}\`.`;
  const message = `There is no file \`${call.udl.value}\` in the crate's folder.${advice}`;
  wiring.report(udlNotFound, call.udl.location, message, {
    ...severityOfFailure(wiring, call),
    fixes: () => (rightPath === undefined ? [] : changeStringFix(call.udl.location, rightPath)),
  });
}

/** Two steps up, as Rust's `Path::parent` takes them. Undefined if the path is too short. */
function grandparentOf(path: string): string | undefined {
  const [first = '', ...rest] = path.split('/');
  const steps = [first, ...rest.filter(step => step !== '' && step !== '.')];
  return steps.length < 2 ? undefined : steps.slice(0, -2).join('/');
}

function nameTheCrateFixes({ crate }: Wiring, call: GenerateCall): Fix[] {
  const { name, arguments: list } = call;
  const isImported = !isWrittenWhole(call);
  const last = list?.trees.at(-1);
  if (isImported || !isToken(last)) return [];
  const { path, end } = last.location;
  const separator = last.text === ',' ? ' ' : ', ';
  return fixOf(
    'Use `generate_scaffolding_for_crate`',
    replaceAt(name.location, 'generate_scaffolding_for_crate'),
    replaceAt({ path, start: end, end }, separator + JSON.stringify(crate.libName)),
  );
}

/** False if it has reported a fault. */
async function checkManifestIsFound(wiring: Wiring, call: KnownCall): Promise<boolean> {
  const { crate, workspace, report } = wiring;
  const { value, location } = call.udl;
  const folder = grandparentOf(value);
  const root = folder === undefined ? undefined : joinPath(crate.root, folder);
  const found = root === undefined ? undefined : await crateAt(workspace.sources, root);
  if (found?.libName === crate.libName) return true;
  const fixes = (): Fix[] => nameTheCrateFixes(wiring, call);
  if (found) {
    const message =
      `UniFFI takes the crate's name from \`${folder}/Cargo.toml\`, so the scaffolding is made ` +
      `for \`${found.libName}\`, not \`${crate.libName}\`, and its bindings will not load.`;
    report(wrongCrateName, location, message, { fixes });
    return false;
  }
  const problem =
    folder === undefined
      ? 'and this path has no folder'
      : `and \`${folder}/Cargo.toml\` is not a crate's`;
  const message =
    `UniFFI looks for Cargo.toml in the parent of the UDL file's folder, ${problem}. ` +
    `Move the file to \`src/${baseName(value)}\`, or call \`generate_scaffolding_for_crate\`.`;
  report(udlLocation, location, message, { ...severityOfFailure(wiring, call), fixes });
  return false;
}

function checkCrateName({ crate, report }: Wiring, { crateName }: GenerateCall): void {
  if (!crateName || crateName.value === crate.libName) return;
  const message =
    `The library's name is \`${crate.libName}\`. Scaffolding that is made for ` +
    `\`${crateName.value}\` has the wrong symbols, so its bindings will not load.`;
  report(wrongCrateName, crateName.location, message, {
    fixes: () => changeStringFix(crateName.location, crate.libName),
  });
}

async function checkLibraryModeFinds(wiring: Wiring, { udl }: KnownCall): Promise<void> {
  const { crate, workspace, report } = wiring;
  const expected = `src/${baseName(udl.value)}`;
  const path = joinPath(crate.root, udl.value);
  if (parentOf(path) === joinPath(crate.root, 'src')) return;
  // A copy or a link will do.
  const inSrc = await workspace.sources.read(joinPath(crate.root, expected));
  if (inSrc.fault?.kind !== 'missing') return;
  const message =
    `In library mode, \`uniffi-bindgen\` looks for this file at \`${expected}\` and fails. ` +
    'Move it there, unless you generate bindings from the UDL file itself.';
  report(udlOutsideSrc, udl.location, message);
}

/** Resolves to whether every file that the script names is there. */
export async function checkUdlPaths(wiring: Wiring): Promise<boolean> {
  const { script, crate, workspace, includes } = wiring;
  let areAllFound = true;
  for (const call of script.calls.filter(hasKnownPath)) {
    const { fault } = await workspace.sources.read(joinPath(crate.root, call.udl.value));
    if (fault?.kind === 'missing') {
      if (script.mayChangeFiles) continue;
      reportMissingFile(wiring, call);
      areAllFound = false;
      continue;
    }
    if (isOlderThanSupported(wiring)) continue;
    if (!call.takesCrateName && !(await checkManifestIsFound(wiring, call))) continue;
    if (!includes.some(({ stem }) => stem === generatedStemOf(call))) continue;
    checkCrateName(wiring, call);
    await checkLibraryModeFinds(wiring, call);
  }
  return areAllFound;
}
