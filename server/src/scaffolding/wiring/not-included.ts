/** Finds a UDL interface that is no part of its crate's library. */
import type { FileEdit } from '../../base/edits';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import { UNIFFI_PACKAGES } from '../../uniffi/wiring-changes';
import { declaresAnything } from '../definitions';
import { generatedStemOf } from './build-script';
import { crateWith, OPEN } from './examples';
import { addToRootEdit, addUniffiEdit, fixOf, generationEdits, replaceAt } from './fixes';
import { hasSwitchedOffSetup, mayHideSetup } from './setups';
import { uniffiEntries, type Buildable, type Wiring } from './wiring';

export const notIncluded: Rule = {
  code: 'wiring-not-included',
  group: 'rust',
  level: 'warning',
  evidence: 'compiled',
  summary: 'The crate depends on UniFFI, but does not include this UDL file.',
  explanation:
    'The crate may build, but its library exports nothing of the file, and neither rustc nor this ' +
    'tool compares the file with the Rust. A file that is left over in a crate with ' +
    '`setup_scaffolding!` is reported only if the build script still generates it.',
  wrong: crateWith({ 'build.rs': undefined, 'src/lib.rs': OPEN }),
  right: crateWith(),
};

const isGenerated = ({ script }: Wiring, { stem }: Buildable): boolean =>
  script.calls.some(call => generatedStemOf(call) === stem);

/** The include holds a `setup_scaffolding!`, and so takes the place of one. */
function includeEdit(wiring: Wiring, { stem }: Buildable): FileEdit | undefined {
  const call = `uniffi::include_scaffolding!(${JSON.stringify(stem)})`;
  const [setup, another] = wiring.setups;
  if (!setup) return addToRootEdit(wiring, `${call};`);
  const { item, module } = setup;
  if (another || item.isFromMacro || module.parent || item.text.includes('/')) return undefined;
  const isBraced = item.text.startsWith('{');
  const end = item.textStart + item.text.length;
  return replaceAt({ path: item.path, start: item.start, end }, isBraced ? `${call};` : call);
}

export function wireUpFixes(wiring: Wiring, buildable: Buildable): Fix[] {
  const needsCall = !isGenerated(wiring, buildable) && !wiring.script.mayGenerateMore;
  const hasRuntime = uniffiEntries(wiring, 'dependencies').length > 0;
  return fixOf(
    needsCall ? 'Generate and include the scaffolding' : 'Include the scaffolding',
    includeEdit(wiring, buildable),
    ...(hasRuntime ? [] : [addUniffiEdit(wiring, 'dependencies')]),
    ...(needsCall ? generationEdits(wiring, buildable) : []),
  );
}

function mayBeIncluded({ includes, interfaces, library: { index } }: Wiring): boolean {
  if (includes.length > 0 || hasSwitchedOffSetup(index)) return true;
  if (interfaces.some(({ rust }) => rust.index.includes.length > 0)) return true;
  // Scaffolding that is committed is read as any other file.
  const hasGeneratedFile = [...index.files.keys()].some(path => path.endsWith('.uniffi.rs'));
  return hasGeneratedFile || index.crate.modules.some(mayHideSetup);
}

/** The interface that the crate is meant to include, and certainly does not. */
export function findUnincluded(wiring: Wiring): Buildable | undefined {
  const { crate, buildables, setups, library } = wiring;
  const usesUniffi = crate.dependencies.some(
    ({ packageName, section }) =>
      UNIFFI_PACKAGES.includes(packageName) && section !== 'dev-dependencies',
  );
  if (!usesUniffi || library.index.isEmpty || mayBeIncluded(wiring)) return undefined;
  const generated = buildables.filter(buildable => isGenerated(wiring, buildable));
  const [only, another] = generated.length > 0 || setups.length > 0 ? generated : buildables;
  if (!only || another) return undefined;
  // Beside proc-macros, an empty namespace is what is left of a move to them.
  return setups.length === 0 || declaresAnything(only.unit.model) ? only : undefined;
}

export function checkUdlIsIncluded(wiring: Wiring): void {
  const buildable = findUnincluded(wiring);
  if (!buildable) return;
  const cause = isGenerated(wiring, buildable)
    ? 'The build script generates this interface, but no `include_scaffolding!` includes it'
    : 'No `include_scaffolding!` includes this interface';
  const message =
    `${cause}, so the library does not export it, ` + 'and it is not checked against the Rust.';
  wiring.report(notIncluded, buildable.namespaceLocation, message, {
    fixes: () => wireUpFixes(wiring, buildable),
  });
}
