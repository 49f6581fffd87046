/** Checks that the bindings load the library that cargo builds. */
import { tableAt, valueAt } from '../../base/tables';
import type { Rule } from '../../diagnostics/rule';
import { rustName } from '../../project/cargo/crate';
import type { TomlDocument } from '../../project/toml';
import { locateKey, locateValue, setValueEdit } from '../../project/toml-edits';
import { PYTHON_LOADS_BARE_NAME_SINCE } from '../../uniffi/wiring-changes';
import { crateTypesOf } from './crate-type';
import { crateWith } from './examples';
import { changeStringFix, fixOf } from './fixes';
import { mayHaveDependents } from './other-packages';
import { hasBuildHabit, type Buildable, type Wiring } from './wiring';

export const libraryName: Rule = {
  code: 'wiring-library-name',
  group: 'config',
  level: 'hint',
  evidence: 'compiled',
  summary: 'The bindings load a library of another name than the one that cargo builds.',
  explanation:
    'Kotlin, Python and Ruby bindings load the library by `cdylib_name`. Without it, those that ' +
    'are generated from the UDL file alone take `uniffi_<namespace>`, and Python from UniFFI ' +
    "0.30 takes `uniffi`. Library mode uses the library's own name. Nothing is reported for a " +
    "crate that another one links, since it may be part of that one's library.",
  wrong: crateWith({ 'uniffi.toml': '[bindings.kotlin]\npackage_name = "org.example.shop"' }),
  right: crateWith({
    'uniffi.toml': '[bindings.kotlin]\npackage_name = "org.example.shop"\ncdylib_name = "shop"',
  }),
};

const LOADING_LANGUAGES = ['kotlin', 'python', 'ruby'];

function defaultName({ version }: Wiring, language: string, { namespace }: Buildable): string {
  const isBare = language === 'python' && version >= PYTHON_LOADS_BARE_NAME_SINCE;
  return isBare ? 'uniffi' : `uniffi_${namespace}`;
}

async function checkDefault(wiring: Wiring, config: TomlDocument, language: string): Promise<void> {
  const { crate, buildables, includes, library } = wiring;
  const udl = buildables.find(({ stem }) => includes.some(include => include.stem === stem));
  // Bindings for proc-macros can be made only from the library.
  if (!udl || library.own.exports.items.some(({ kind }) => kind !== 'custom')) return;
  const loaded = defaultName(wiring, language, udl);
  if (loaded === crate.libName || (await hasBuildHabit(wiring, 'reads-library'))) return;
  if (await mayHaveDependents(wiring)) return;
  const message =
    `Bindings that are generated from the UDL file load the library \`${loaded}\`, but cargo ` +
    `builds \`${crate.libName}\`. Set \`cdylib_name\`, or generate them from the library.`;
  const keys = ['bindings', language];
  const value = JSON.stringify(crate.libName);
  const edit = setValueEdit(config, [...keys, 'cdylib_name'], value);
  wiring.report(libraryName, locateKey(config, keys), message, {
    fixes: () => fixOf(`Set \`cdylib_name = ${value}\``, edit),
  });
}

/** Such as `libshop.so` or `corner-shop`, which no script is likely to rename the library to. */
function isMisspeltAs(stated: string, libName: string): boolean {
  const bare = stated.replace(/\.(?:so|dylib|dll)$/, '');
  return [bare, bare.replace(/^lib/, '')].some(name => rustName(name) === libName);
}

async function checkStated(
  wiring: Wiring,
  config: TomlDocument,
  keys: readonly string[],
  stated: string,
): Promise<void> {
  const { libName } = wiring.crate;
  if (stated === libName) return;
  const isMisspelt = isMisspeltAs(stated, libName);
  if (!isMisspelt && (await mayHaveDependents(wiring))) return;
  const advice = isMisspelt
    ? 'Write the name without `lib` and the file extension, and with `_` for `-`.'
    : 'They fail to load unless the file is renamed.';
  const problem = `These bindings load the library \`${stated}\`, but cargo builds \`${libName}\`.`;
  const location = locateValue(config, keys);
  wiring.report(libraryName, location, `${problem} ${advice}`, {
    severity: isMisspelt ? 'warning' : undefined,
    fixes: () => changeStringFix(location, libName),
  });
}

export async function checkLibraryName(wiring: Wiring): Promise<void> {
  const { project, manifests, setups } = wiring;
  const { config } = project;
  if (!config || setups.length === 0 || !crateTypesOf(manifests.own).includes('cdylib')) return;
  for (const language of LOADING_LANGUAGES.filter(name => project.targets.includes(name))) {
    const table = tableAt(config.value, 'bindings', language);
    if (!table || valueAt(table, 'cdylib_path') !== undefined) continue;
    const stated = valueAt(table, 'cdylib_name');
    if (stated === undefined) await checkDefault(wiring, config, language);
    if (typeof stated !== 'string') continue;
    await checkStated(wiring, config, ['bindings', language, 'cdylib_name'], stated);
  }
}
