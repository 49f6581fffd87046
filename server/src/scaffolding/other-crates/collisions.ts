/** Two crates of one library whose namespaces, Kotlin packages or Swift files are the same. */
import { groupBy } from '../../base/collections';
import type { Location } from '../../base/ranges';
import { stringsAt } from '../../base/tables';
import type { Fix, RelatedLocation } from '../../diagnostics/diagnostic';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { keysIn, rangeOfKey } from '../../project/toml';
import type { CrateCheck, CrateCheckContext } from '../crate-check';
import { exampleLibrary, STOCK_SETUP } from '../linked-types/examples';
import { libNameOf } from '../linked-types/type-exports';
import { linkedTogether, type Member } from './members';

const example = (stockRust: string, files?: Record<string, string>): string =>
  exampleLibrary({ udl: 'namespace shop {};', rust: 'extern crate stock_room;', stockRust, files });

function configExample(language: string, key: string, [own, other]: readonly string[]): string {
  const config = (value?: string): string => `[bindings.${language}]\n${key} = "${value}"`;
  return example(STOCK_SETUP, {
    'uniffi.toml': config(own),
    'stock-room/uniffi.toml': config(other),
  });
}

const namespaceCollision: Rule = {
  code: 'rust-namespace-collision',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'Two crates of one library have the same namespace, or the same but for case.',
  explanation:
    'Each crate puts a symbol named after its namespace in the library, so a `cdylib` does not ' +
    'link. For another kind of crate it is a warning. Python and Ruby name their modules after ' +
    'the namespace, so one file would overwrite the other too.',
  wrong: example('uniffi::setup_scaffolding!("shop");'),
  right: example(STOCK_SETUP),
};

const kotlinPackageCollision: Rule = {
  code: 'kotlin-package-collision',
  group: 'kotlin',
  level: 'warning',
  evidence: 'compiled',
  summary: 'Two crates of one library have the same Kotlin package.',
  explanation:
    "Each crate's file declares `RustBuffer` and the other helpers in its package, so the two do " +
    'not compile together. Give each crate its own `package_name`.',
  wrong: configExample('kotlin', 'package_name', ['org.example', 'org.example']),
  right: configExample('kotlin', 'package_name', ['org.example.shop', 'org.example']),
};

const swiftModuleCollision: Rule = {
  code: 'swift-module-collision',
  group: 'swift',
  level: 'warning',
  evidence: 'compiled',
  summary: 'Two crates of one library have the same Swift `module_name`, or the same header.',
  explanation:
    "The generator names a crate's files after these, so one overwrites the other. The files can " +
    'still be compiled into one module. Crates may share an `ffi_module_name` if each has its ' +
    'own `ffi_module_filename`.',
  wrong: configExample('swift', 'module_name', ['Store', 'Store']),
  right: configExample('swift', 'module_name', ['Shop', 'Store']),
};

/** A name that a crate's bindings get. */
interface Claim {
  readonly member: Member;
  readonly name: string;
  /** The value in uniffi.toml that decides it. Absent where the namespace does. */
  readonly setting?: Location & { readonly key: string };
}

function settingOf(member: Member, language: string, key: string): Claim | undefined {
  const { config } = member.crate.settings;
  const path = ['bindings', language, key].join();
  const value = config && keysIn(config).find(({ keys }) => keys.join() === path)?.value;
  if (!config || value?.type !== 'TOMLValue' || typeof value.value !== 'string') return undefined;
  const [start, end] = value.range;
  return { member, name: value.value, setting: { path: config.path, start, end, key } };
}

const namespaceOf = (member: Member): Claim => ({ member, name: member.namespace });

const kotlinPackageOf = (member: Member): Claim =>
  settingOf(member, 'kotlin', 'package_name') ?? { member, name: `uniffi.${member.namespace}` };

const swiftModuleOf = (member: Member): Claim =>
  settingOf(member, 'swift', 'module_name') ?? namespaceOf(member);

function swiftHeaderOf(member: Member): Claim {
  const module = swiftModuleOf(member);
  return (
    settingOf(member, 'swift', 'ffi_module_filename') ??
    settingOf(member, 'swift', 'ffi_module_name') ?? { ...module, name: `${module.name}FFI` }
  );
}

interface Collision {
  /** The checked crate's, if it has a part in the collision. */
  readonly first: Claim;
  readonly second: Claim;
}

function collisionsAmong(claims: readonly Claim[], keyOf: (claim: Claim) => string): Collision[] {
  return [...groupBy(claims, keyOf).values()].flatMap(([first, ...others]) =>
    others.map(second => ({ first, second })),
  );
}

const whereIsClaim = ({ setting, member }: Claim): Location => setting ?? member.namespaceLocation;

/** A collision of two dependencies is marked where Cargo.toml brings in the second. */
function placeOf(
  { first, second }: Collision,
  { library, manifests }: CrateCheckContext,
): Location {
  if (first.member.crate === library.own) return whereIsClaim(first);
  const range = rangeOfKey(manifests.own, ['dependencies', second.member.dependencyKey ?? '']);
  return { path: manifests.own.path, ...range };
}

function relatedOf(
  { first, second }: Collision,
  { library }: CrateCheckContext,
): RelatedLocation[] {
  const elsewhere = [first, second].filter(({ member }) => member.crate !== library.own);
  return elsewhere.map(claim => {
    const { path, start, end } = whereIsClaim(claim);
    return { path, start, end, message: `\`${libNameOf(claim.member.crate)}\` gets it from here.` };
  });
}

const bothCrates = ({ first, second }: Collision): string =>
  `The crates \`${libNameOf(first.member.crate)}\` and \`${libNameOf(second.member.crate)}\``;

function checkNamespaces(members: readonly Member[], context: CrateCheckContext): void {
  const crateTypes = stringsAt(context.manifests.own.value, 'lib', 'crate-type') ?? [];
  const isLinked = crateTypes.includes('cdylib');
  const claims = members.map(namespaceOf);
  for (const collision of collisionsAmong(claims, ({ name }) => name.toUpperCase())) {
    const message =
      `${bothCrates(collision)} both have the namespace ${shown(collision.first.name)}, so they ` +
      'cannot be linked into one library. Rename one of the namespaces.';
    context.report(namespaceCollision, placeOf(collision, context), message, {
      severity: isLinked ? undefined : 'warning',
      related: relatedOf(collision, context),
    });
  }
}

/** Those that do not merely follow from a collision of namespaces. */
function settingCollisions(claims: readonly Claim[]): Collision[] {
  const collisions = collisionsAmong(claims, ({ name }) => name);
  return collisions.filter(({ first, second }) => first.setting ?? second.setting);
}

function changeSettingFixes(
  { member, setting }: Claim,
  value: string,
  context: CrateCheckContext,
): Fix[] {
  if (!setting || member.crate !== context.library.own) return [];
  const { path, start, end } = setting;
  const text = JSON.stringify(value);
  return [{ title: `Change to \`${text}\``, edits: [{ path, start, end, text }] }];
}

function checkKotlinPackages(members: readonly Member[], context: CrateCheckContext): void {
  for (const collision of settingCollisions(members.map(kotlinPackageOf))) {
    const { first } = collision;
    const message =
      `${bothCrates(collision)} both have the Kotlin package ${shown(first.name)}, and each ` +
      'declares `RustBuffer` in it. Give each its own `package_name`.';
    context.report(kotlinPackageCollision, placeOf(collision, context), message, {
      related: relatedOf(collision, context),
      fixes: () => changeSettingFixes(first, `${first.name}.${first.member.namespace}`, context),
    });
  }
}

function checkSwiftFiles(members: readonly Member[], context: CrateCheckContext): void {
  const ofModules = settingCollisions(members.map(swiftModuleOf));
  const followsFromModules = ({ first, second }: Collision): boolean =>
    [first, second].every(({ setting }) => !setting || setting.key === 'module_name');
  const ofHeaders = settingCollisions(members.map(swiftHeaderOf));
  const files = [
    ...ofModules.map(collision => ({ collision, ending: 'swift', key: 'module_name' })),
    ...ofHeaders
      .filter(collision => !followsFromModules(collision))
      .map(collision => ({ collision, ending: 'h', key: 'ffi_module_filename' })),
  ];
  for (const { collision, ending, key } of files) {
    const file = shown(`${collision.first.name}.${ending}`);
    const message =
      `${bothCrates(collision)} both generate ${file}, so one overwrites the other. ` +
      `Give each its own \`${key}\`.`;
    context.report(swiftModuleCollision, placeOf(collision, context), message, {
      related: relatedOf(collision, context),
    });
  }
}

export const collisionsCheck: CrateCheck = {
  rules: [namespaceCollision, kotlinPackageCollision, swiftModuleCollision],
  check(context) {
    const members = linkedTogether(context.library);
    if (members.length < 2) return;
    checkNamespaces(members, context);
    checkKotlinPackages(members, context);
    checkSwiftFiles(members, context);
  },
};
