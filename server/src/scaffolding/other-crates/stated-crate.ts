/** The crate that a typedef's attribute names, and the rule for naming a wrong one. */
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import { rustName } from '../../project/cargo/dependencies';
import { locateEdits } from '../../udl/model/edits';
import { replace } from '../../udl/syntax/edits';
import type { Attribute, Name } from '../../udl/syntax/tree';
import { EXTERNAL_HYPHENS_SINCE, EXTERNAL_MODULE_PATHS_SINCE } from '../../uniffi/linking-changes';
import { TYPEDEF_EXTERN_UNTIL } from '../../uniffi/typedefs';
import type { CrateCheckContext } from '../crate-check';
import {
  CHEAPEST_RUST,
  cheapestUdl,
  exampleLibrary,
  STOCK_WITH_ITEM,
} from '../linked-types/examples';
import { isVersionKnown } from '../linked-types/known-version';
import type { LinkedTypedef } from '../linked-types/own-udl';
import { exportedHere } from '../linked-types/wording';
import type { LinkedCrate } from '../whole-library';

const example = (crate: string): string =>
  exampleLibrary({
    udl: cheapestUdl(`[External="${crate}"]\ntypedef record Item;`),
    rust: `use stock_room::Item;\n\n${CHEAPEST_RUST}`,
    stockRust: STOCK_WITH_ITEM,
  });

export const wrongExternalCrate: Rule = {
  code: 'rust-wrong-external-crate',
  group: 'rust',
  level: 'warning',
  evidence: 'compiled',
  summary: 'A `typedef` does not name the crate that exports its type.',
  explanation:
    'UniFFI knows a crate by the name of its library: not by its namespace, its package or the ' +
    'key that renames it in Cargo.toml. Before 0.33 a `-` does not stand for `_`. From 0.32 a ' +
    'custom type needs the module of its macro call too, as in `[Custom="stock_room::codes"]`. ' +
    'The crate builds, and its bindings cannot be generated or refer to the wrong module. It is ' +
    "an error where the type's `use` leads nowhere either, and on 0.28 where the scaffolding " +
    'names a crate that is no dependency.',
  exampleVersion: '0.33',
  wrong: example('depot'),
  right: example('stock_room'),
};

export interface StatedCrate {
  readonly attribute: Attribute;
  readonly value: Name;
}

export function statedCrateIn({ node, definition }: LinkedTypedef): StatedCrate | undefined {
  for (const attribute of node.attributes?.items ?? []) {
    const [value] = attribute.values;
    if (value && value.text === definition.crate) return { attribute, value };
  }
  return undefined;
}

/** The library name that the generator looks up for what an attribute says. */
export function lookedUpName(value: string, context: CrateCheckContext): string {
  // Whatever some release takes is let through for an unknown one.
  const version = isVersionKnown(context) ? context.version : Infinity;
  const [firstSegment = value] = value.split('::');
  const name = version >= EXTERNAL_MODULE_PATHS_SINCE ? firstSegment : value;
  return version >= EXTERNAL_HYPHENS_SINCE ? rustName(name) : name;
}

/** What else of a crate a name is, as words that follow "is". */
export function mistakenFor(
  value: string,
  crate: LinkedCrate,
  { library }: CrateCheckContext,
): string | undefined {
  const { setup, crate: manifest } = crate.exports;
  const name = rustName(value);
  if (name === rustName(manifest.packageName)) return 'the name of its package';
  if (value === setup?.namespace) return 'its namespace';
  const isKey = library.index.crate.externs.get(name)?.crate?.manifest.root === manifest.root;
  return isKey ? 'only the key of the dependency' : undefined;
}

/** Old scaffolding forwards a UDL type's conversions from `::name::UniFfiTag`. */
export function breaksScaffolding(
  { attribute, value }: StatedCrate,
  context: CrateCheckContext,
): boolean {
  if (context.version >= TYPEDEF_EXTERN_UNTIL || !isVersionKnown(context)) return false;
  const [firstSegment = ''] = value.text.split('::');
  const name = rustName(firstSegment);
  // UniFFI changes the case of any other name.
  if (attribute.name.text.endsWith('Export') || !/^[a-z][a-z\d_]*$/.test(name)) return false;
  const { externs, root, manifest } = context.library.index.crate;
  const isUnreadLibrary = [...externs.values()].some(
    ({ crate, dependency }) => !crate && rustName(dependency.packageName) === name,
  );
  return (
    manifest.dependencies.length > 0 &&
    !externs.has(name) &&
    !root.uses.has(name) &&
    !isUnreadLibrary
  );
}

export function changeValueFix({ model }: LinkedTypedef, { value }: StatedCrate, to: string): Fix {
  const isBare = !value.quoted && /^\w+$/.test(to);
  const edits = locateEdits(model, [replace(value, isBare ? to : `"${to}"`)]);
  return { title: `Change to \`${to}\``, edits };
}

interface Finding {
  readonly message: string;
  readonly fixes?: () => Fix[];
  /** For another reason than the crate's name in the scaffolding. */
  readonly failsToBuild?: boolean;
}

export function reportWrongCrate(
  typedef: LinkedTypedef,
  finding: Finding,
  context: CrateCheckContext,
): void {
  const { model, node, exported } = typedef;
  const stated = statedCrateIn(typedef);
  const isError = finding.failsToBuild || (stated && breaksScaffolding(stated, context));
  context.report(wrongExternalCrate, model.locate(stated?.value ?? node.name), finding.message, {
    severity: isError ? 'error' : undefined,
    related: exported && exportedHere(exported),
    fixes: finding.fixes,
  });
}
