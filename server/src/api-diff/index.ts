/** Lists what changed between two versions of an interface, and marks what breaks code that uses the bindings. */
import type { AnalysisState } from '../analysis/state';
import { stringAt } from '../base/tables';
import type { UdlWorkspace, Unit } from '../udl/workspace';
import type { Language } from '../uniffi/targets';
import { compareCallables } from './callables';
import { CALLERS, Comparison, type ApiChange } from './comparison';
import { compareTypes } from './definitions';
import { code } from './members';
import { pairBy, type Pairing } from './pairing';
import { procMacroExports, type ProcMacroExports } from './proc-macros';
import { CHANGE_KINDS } from './table';

export type { ApiChange } from './comparison';
export { obstacleIn } from './obstacles';

export const namespaceOf = ({ model }: Unit): string | undefined => model.namespace?.name?.text;

/** The uniffi.toml keys that name a language's package in place of the namespace. */
const PACKAGE_KEYS: Readonly<Partial<Record<Language, string>>> = {
  kotlin: 'package_name',
  swift: 'module_name',
};

function compareNamespaces(comparison: Comparison): void {
  const { old, fresh } = comparison;
  const [was, is] = [namespaceOf(old), namespaceOf(fresh)];
  const subject = { path: is ?? '', audience: CALLERS };
  if (was !== undefined && is !== undefined && was !== is) {
    const keepsPackage = (language: Language): boolean => {
      const [before, after] = [old, fresh].map(({ project }) =>
        stringAt(project.config?.value, 'bindings', language, PACKAGE_KEYS[language] ?? ''),
      );
      return before !== undefined && before === after;
    };
    const what = `The namespace ${code(was)} was renamed.`;
    comparison.report(
      'namespace-renamed',
      subject,
      fresh.model.namespace!,
      what,
      language => !keepsPackage(language),
    );
  }
  const [before, after] = [old, fresh].map(({ model }) =>
    model.namespaces.flatMap(namespace => namespace.members),
  );
  compareCallables(comparison, subject, before!, after!);
}

/** The changes in the order of the new interface. Docs, comments, layout and the order of definitions make none. */
export function compareInterfaces(old: Unit, fresh: Unit, inRust?: ProcMacroExports): ApiChange[] {
  const comparison = new Comparison(old, fresh, inRust);
  compareNamespaces(comparison);
  compareTypes(comparison);
  return comparison.changes;
}

/** Compares with the interface at `path` as it is now. Its crate's Rust is read only if something seems to be removed. */
export async function changesSince(
  old: Unit,
  analysis: AnalysisState,
  path: string,
): Promise<ApiChange[]> {
  const changes = compareInterfaces(old, await analysis.workspace.unit(path));
  if (!changes.some(({ kind }) => CHANGE_KINDS[kind].section === 'removed')) return changes;
  const inRust = procMacroExports(await analysis.rust.settled(path));
  return compareInterfaces(old, await analysis.workspace.unit(path), inRust);
}

function wholeInterface(unit: Unit, kind: 'added' | 'removed'): ApiChange[] {
  const [first] = unit.model.namespaces.concat(unit.model.types);
  if (!first) return [];
  const comparison = new Comparison(unit, unit);
  const subject = { path: first.name?.text ?? '', audience: CALLERS, isWholeInterface: true };
  comparison.report(
    kind,
    subject,
    kind === 'added' ? first : { old: first },
    `The whole interface was ${kind}.`,
  );
  return comparison.changes;
}

/** Pairs the interfaces of two folders by namespace and by `placeOf` their files. */
export function pairInterfaces(
  old: readonly Unit[],
  fresh: readonly Unit[],
  placeOf: (unit: Unit) => string,
): Pairing<Unit> {
  return pairBy(old, fresh, unit => `${placeOf(unit)} ${namespaceOf(unit)}`, namespaceOf, placeOf);
}

/** Compares the interfaces of two folders. Among several, paths start with `namespace::`. */
export async function compareAll(
  old: readonly Unit[],
  fresh: readonly Unit[],
  analysis: AnalysisState,
  placeOf: (unit: Unit) => string,
): Promise<ApiChange[]> {
  if (old.length === 1 && fresh.length === 1)
    return changesSince(old[0]!, analysis, fresh[0]!.path);
  const { kept, removed, added } = pairInterfaces(old, fresh, placeOf);
  const lists = removed.map(unit => wholeInterface(unit, 'removed'));
  for (const [was, is] of kept) {
    const changes = await changesSince(was, analysis, is.path);
    lists.push(
      changes.map(change => ({
        ...change,
        path: `${namespaceOf(is) ?? placeOf(is)}::${change.path}`,
      })),
    );
  }
  return lists.concat(added.map(unit => wholeInterface(unit, 'added'))).flat();
}

/**
 * An interface as it was in an earlier workspace: at one of its present paths, else the one among `elsewhere`
 * that has its namespace, since the file may have moved.
 */
export async function earlierInterface(
  earlier: UdlWorkspace,
  paths: readonly string[],
  namespace: string | undefined,
  elsewhere: readonly string[],
): Promise<Unit | undefined> {
  for (const path of paths) {
    if ((await earlier.sources.read(path)).fault?.kind !== 'missing') return earlier.unit(path);
  }
  const alike = (await earlier.interfaces(elsewhere)).filter(
    unit => namespace !== undefined && namespaceOf(unit) === namespace,
  );
  return alike.length === 1 ? alike[0] : undefined;
}
