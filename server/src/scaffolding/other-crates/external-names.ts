/** Whether a typedef names the crate that exports its type, and in the way that UniFFI needs. */
import { nearest } from '../../base/spelling';
import { isUniffi, rustName, type Dependency } from '../../project/cargo/dependencies';
import { shown, spellingHint } from '../../diagnostics/messages';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import { isCertainlyUndefined } from '../../rust/index/resolution';
import { locateEdits } from '../../udl/model/edits';
import { replace } from '../../udl/syntax/edits';
import type { Attribute, Name } from '../../udl/syntax/tree';
import { EXTERNAL_HYPHENS_SINCE, EXTERNAL_MODULE_PATHS_SINCE } from '../../uniffi/linking-changes';
import { CUSTOM_TYPE_AT_ROOT_SINCE } from '../../uniffi/rust-requirements';
import { TYPEDEF_EXTERN_UNTIL } from '../../uniffi/typedefs';
import type { CrateCheck, CrateCheckContext } from '../crate-check';
import {
  CHEAPEST_RUST,
  cheapestUdl,
  exampleLibrary,
  STOCK_WITH_ITEM,
} from '../linked-types/examples';
import { hiddenExportsOf } from '../linked-types/hidden-exports';
import { isVersionKnown } from '../linked-types/known-version';
import { typedefsOf, type LinkedTypedef } from '../linked-types/own-udl';
import { libNameOf, typeExportsOf, type TypeExport } from '../linked-types/type-exports';
import {
  crateValueFor,
  formatTypedef,
  rewriteTypedefFix,
  typedefFormFor,
} from '../linked-types/typedef-forms';
import { exportedHere, GENERATING_FAILS } from '../linked-types/wording';
import type { LinkedCrate } from '../whole-library';

const example = (crate: string): string =>
  exampleLibrary({
    udl: cheapestUdl(`[External="${crate}"]\ntypedef record Item;`),
    rust: `use stock_room::Item;\n\n${CHEAPEST_RUST}`,
    stockRust: STOCK_WITH_ITEM,
  });

const wrongExternalCrate: Rule = {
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

interface StatedCrate {
  readonly attribute: Attribute;
  readonly value: Name;
}

function statedCrateIn({ node, definition }: LinkedTypedef): StatedCrate | undefined {
  for (const attribute of node.attributes?.items ?? []) {
    const [value] = attribute.values;
    if (value && value.text === definition.crate) return { attribute, value };
  }
  return undefined;
}

/** The library name that the generator looks up for what an attribute says. */
function lookedUpName(value: string, context: CrateCheckContext): string {
  // Whatever some release takes is let through for an unknown one.
  const version = isVersionKnown(context) ? context.version : Infinity;
  const [firstSegment = value] = value.split('::');
  const name = version >= EXTERNAL_MODULE_PATHS_SINCE ? firstSegment : value;
  return version >= EXTERNAL_HYPHENS_SINCE ? rustName(name) : name;
}

/** What else of a crate a name is, as words that follow "is". */
function mistakenFor(value: string, crate: LinkedCrate, { library }: CrateCheckContext) {
  const { setup, crate: manifest } = crate.exports;
  const name = rustName(value);
  if (name === rustName(manifest.packageName)) return 'the name of its package';
  if (value === setup?.namespace) return 'its namespace';
  const isKey = library.index.crate.externs.get(name)?.crate?.manifest.root === manifest.root;
  return isKey ? 'only the key of the dependency' : undefined;
}

/** Old scaffolding forwards a UDL type's conversions from `::name::UniFfiTag`. */
function breaksScaffolding({ attribute, value }: StatedCrate, context: CrateCheckContext): boolean {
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

function changeValueFix({ model }: LinkedTypedef, { value }: StatedCrate, to: string): Fix {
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

function report(typedef: LinkedTypedef, finding: Finding, context: CrateCheckContext): void {
  const { model, node, exported } = typedef;
  const stated = statedCrateIn(typedef);
  const isError = finding.failsToBuild || (stated && breaksScaffolding(stated, context));
  context.report(wrongExternalCrate, model.locate(stated?.value ?? node.name), finding.message, {
    severity: isError ? 'error' : undefined,
    related: exported && exportedHere(exported),
    fixes: finding.fixes,
  });
}

function reportOtherForm(typedef: LinkedTypedef, exported: TypeExport, context: CrateCheckContext) {
  const { name, model, node } = typedef;
  const isOwn = exported.crate === context.library.own;
  const exporter = isOwn ? 'this crate itself' : `the crate \`${libNameOf(exported.crate)}\``;
  const form = typedefFormFor(exported, context);
  const advice = form ? ` Write ${shown(`${formatTypedef(form, name)};`)}.` : '';
  const message = `\`${name}\` is exported by ${exporter}, so ${GENERATING_FAILS}.${advice}`;
  const fixes = (): Fix[] => (form ? [rewriteTypedefFix(model, node, form)] : []);
  report(typedef, { message, fixes }, context);
}

/** Generators compare a custom type's typedef with its macro call, module and all. */
function needsOtherModule(
  typedef: LinkedTypedef,
  exported: TypeExport,
  context: CrateCheckContext,
) {
  const { version, library, project, crate } = context;
  if (version < CUSTOM_TYPE_AT_ROOT_SINCE || !isVersionKnown(context)) return false;
  const { definition } = typedef;
  if (definition.kind !== 'custom' || exported.item?.kind !== 'custom') return false;
  if (exported.definition.name !== typedef.name) return false;
  // Only Python's generator does so across crates.
  if (exported.crate !== library.own && !project.targets.includes('python')) return false;
  return (definition.crate ?? crate.libName) !== exported.item.modulePath;
}

function checkModule(typedef: LinkedTypedef, exported: TypeExport, context: CrateCheckContext) {
  const { definition, isUsed, name, model, node } = typedef;
  if (!needsOtherModule(typedef, exported, context)) return;
  // `rust-converter-in-submodule` reports that one, and moves the call.
  const isPlainOwn = definition.crate === undefined && !exported.item?.declaration.isFromMacro;
  if (isPlainOwn && isUsed) return;
  const value = crateValueFor(exported, context.version);
  const bindings = exported.crate === context.library.own ? 'bindings' : 'Python';
  const message =
    `The macro call for \`${name}\` is in \`${value}\`, so generating ${bindings} from the ` +
    `library fails on conflicting definitions. Write \`[Custom="${value}"]\`.`;
  const form = typedefFormFor(exported, context);
  const fixes = (): Fix[] => (form ? [rewriteTypedefFix(model, node, form)] : []);
  report(typedef, { message, fixes }, context);
}

function checkAgainstExport(
  typedef: LinkedTypedef,
  exported: TypeExport,
  context: CrateCheckContext,
) {
  const stated = statedCrateIn(typedef);
  const libName = libNameOf(exported.crate);
  const value = stated?.value.text ?? context.crate.libName;
  if (lookedUpName(value, context) === libName) {
    if (!typedef.isUsed || !stated || !breaksScaffolding(stated, context)) {
      return checkModule(typedef, exported, context);
    }
    const message = `The scaffolding names the crate \`${libName}\`. Add a dependency of that name.`;
    return report(typedef, { message }, context);
  }
  // A custom type's bindings come from its typedef alone, whichever crate converts it.
  if (!typedef.isUsed || (!stated && typedef.definition.kind === 'custom')) return;
  if (!stated || exported.crate === context.library.own) {
    return reportOtherForm(typedef, exported, context);
  }
  const right = crateValueFor(exported, context.version);
  const mistake = mistakenFor(value, exported.crate, context);
  const contrast = mistake ? `, and ${shown(value)} is ${mistake}` : `, not by ${shown(value)}`;
  const message = `\`${typedef.name}\` is exported by the crate \`${libName}\`${contrast}. Write \`${right}\`.`;
  report(typedef, { message, fixes: () => [changeValueFix(typedef, stated, right)] }, context);
}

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
) {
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
  report(typedef, { message, fixes, failsToBuild: hasBrokenImport(typedef, context) }, context);
}

/** For a typedef whose Rust type leads to no export. */
async function checkByName(typedef: LinkedTypedef, context: CrateCheckContext): Promise<void> {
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

export const externalNamesCheck: CrateCheck = {
  rules: [wrongExternalCrate],
  async check(context) {
    for (const typedef of typedefsOf(context)) {
      const { exported } = typedef;
      if (!exported) await checkByName(typedef, context);
      else if (exported.isCertain) checkAgainstExport(typedef, exported, context);
    }
  },
};
