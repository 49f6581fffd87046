/** An `[External]` typedef whose Rust type was not found, so that only its names can be checked. */
import { nearest } from '../../base/spelling';
import type { Fix } from '../../diagnostics/diagnostic';
import { shown, spellingHint } from '../../diagnostics/messages';
import { isUniffi, rustName, type Dependency } from '../../project/cargo/dependencies';
import { isCertainlyUndefined } from '../../rust/index/resolution';
import type { CrateCheckContext } from '../crate-check';
import { hiddenExportsOf } from '../linked-types/hidden-exports';
import type { LinkedTypedef } from '../linked-types/own-udl';
import { libNameOf, typeExportsOf } from '../linked-types/type-exports';
import {
  changeValueFix,
  lookedUpName,
  mistakenFor,
  reportWrongCrate,
  statedCrateIn,
  wrongExternalCrate,
  type StatedCrate,
} from './stated-crate';

/** A crate that was not read, or that other features turn on, may be the one that is named. */
function mayBeUnreadCrate(typedef: LinkedTypedef, context: CrateCheckContext): boolean {
  const { library, project, crate } = context;
  const { rustType, statedLibName } = typedef;
  if (library.cargo.missing.length > 0 || rustType.kind === 'external') return true;
  // Only a lock file tells which of the packages that were not fetched use UniFFI.
  const mayBeUnfetched = (dependency: Dependency): boolean =>
    dependency.section === 'dependencies' && dependency.path === undefined && !isUniffi(dependency);
  if (!project.lockfile && crate.dependencies.some(mayBeUnfetched)) return true;
  const names = library.cargo.crates.flatMap(({ crate: { libName, dependencies } }) => [
    libName,
    ...dependencies.flatMap(({ name, packageName }) => [name, rustName(packageName)]),
  ]);
  return names.includes(statedLibName ?? '');
}

/** Whether the scaffolding gets the type by a `use` that certainly leads nowhere. */
function hasBrokenImport({ name }: LinkedTypedef, context: CrateCheckContext): boolean {
  const { crate, resolver } = context.library.index;
  const module = typeExportsOf(context).ownScope.include?.module;
  // Elsewhere a path may start with a name that an `extern crate` of the root has given.
  if (module !== crate.root) return false;
  const [use, another] = module.uses.get(name) ?? [];
  if (!use || another || use.isConditional) return false;
  return isCertainlyUndefined(resolver.resolvePath(module, use.segments, 'type'));
}

function checkUnknownCrate(
  typedef: LinkedTypedef,
  stated: StatedCrate,
  context: CrateCheckContext,
): void {
  const { library } = context;
  const value = stated.value.text;
  const others = library.crates.slice(1);
  const meant = others.find(crate => mistakenFor(value, crate, context));
  if (!meant && mayBeUnreadCrate(typedef, context)) return;
  const exporters = typeExportsOf(context)
    .named(typedef.name)
    .flatMap(({ crate }) => (crate === library.own ? [] : libNameOf(crate)));
  const guesses = meant
    ? [libNameOf(meant)]
    : [...new Set([...exporters, ...nearest(value, others.map(libNameOf))])];
  const message = `No crate that uses UniFFI is linked as ${shown(value)}.${spellingHint(guesses)}`;
  const fixes = (): Fix[] => guesses.map(guess => changeValueFix(typedef, stated, guess));
  reportWrongCrate(
    typedef,
    { message, fixes, failsToBuild: hasBrokenImport(typedef, context) },
    context,
  );
}

/** For a typedef whose Rust type leads to no export. */
export async function checkByName(
  typedef: LinkedTypedef,
  context: CrateCheckContext,
): Promise<void> {
  const stated = statedCrateIn(typedef);
  // A Rust type that was found, and is not exported, is another rule's.
  if (!stated || !typedef.isUsed || typedef.rustType.kind === 'item') return;
  const libName = lookedUpName(stated.value.text, context);
  const crate = context.library.crates.find(linked => libNameOf(linked) === libName);
  if (!crate) return checkUnknownCrate(typedef, stated, context);
  const exports = typeExportsOf(context).all.filter(exported => exported.crate === crate);
  const names = exports.map(({ definition }) => definition.name);
  if (names.includes(typedef.name)) return;
  if (await hiddenExportsOf(context).mayExportIn(crate, typedef)) return;
  const hint = spellingHint(nearest(typedef.name, names));
  const message = `The crate \`${libName}\` exports no type \`${typedef.name}\`.${hint}`;
  const severity = hasBrokenImport(typedef, context) ? 'error' : undefined;
  const at = typedef.model.locate(typedef.node.name);
  context.report(wrongExternalCrate, at, message, { severity });
}
