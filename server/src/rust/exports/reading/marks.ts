/** Finds UniFFI's attributes and derives on an item, however they are imported or wrapped. */
import { getOrCreate } from '../../../base/collections';
import type { Module } from '../../index/modules';
import { isExternal } from '../../index/resolution';
import type { Resolver } from '../../index/resolver';
import { uniffiMacroOf } from '../../index/uniffi-macros';
import type { Decoration, RustAttribute } from '../../source/items';
import { lastSegment, splitPaths } from '../../source/token-text';
import { wordSet } from '../../words';

const DERIVES = ['Record', 'Enum', 'Error', 'Object'] as const;

export type DeriveName = (typeof DERIVES)[number];

export interface Derive {
  readonly name: DeriveName;
  readonly attribute: RustAttribute;
  /** It is written `#[uniffi::remote(Record)]`. */
  readonly isRemote: boolean;
}

export interface Marks {
  /** Each `#[uniffi::export]`, or wrapper of it. */
  readonly exports: readonly RustAttribute[];
  readonly derives: readonly Derive[];
  /** Attribute macros that are not known, and whose names suggest that they export. */
  readonly suspects: readonly RustAttribute[];
}

/** The compiler's own, which no import hides in practice. */
const BUILT_IN = wordSet(`
  allow cfg deprecated doc expect export_name inline macro_export macro_use must_use no_mangle
  non_exhaustive path repr uniffi Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd`);

/** These export to other kinds of bindings. */
const OTHER_TOOLS = wordSet('ffi_export export_tokens export_module export_fn');

const SUGGESTS_EXPORT = /uniffi|(?:^|::|_)(?:export|exported|ffi)(?:_\w+)?$/i;

const deriveNamed = (name: string | undefined): DeriveName | undefined =>
  DERIVES.find(known => known === name);

export class MarkReader {
  private readonly macrosByPath = new Map<string, string | undefined>();

  constructor(
    private readonly resolver: Resolver,
    private readonly module: Module,
  ) {}

  of({ attributes }: Decoration): Marks {
    const exports: RustAttribute[] = [];
    const derives: Derive[] = [];
    const suspects: RustAttribute[] = [];
    for (const attribute of attributes) {
      if (attribute.name === 'derive') {
        for (const path of splitPaths(attribute.value)) {
          const name = deriveNamed(this.macroAt(path));
          if (name) derives.push({ name, attribute, isRemote: false });
        }
        continue;
      }
      const macro = this.macroAt(attribute.name);
      const remote = macro === 'remote' ? deriveNamed(attribute.value.trim()) : undefined;
      if (remote) derives.push({ name: remote, attribute, isRemote: true });
      else if (macro === 'export') exports.push(attribute);
      else if (macro === undefined && this.seemsToExport(attribute.name)) suspects.push(attribute);
    }
    const isExported = exports.length > 0 || derives.length > 0;
    return { exports, derives, suspects: isExported ? [] : suspects };
  }

  /** UniFFI's own name for the macro that a path means. */
  private macroAt(path: string): string | undefined {
    if (BUILT_IN.has(path)) return undefined;
    if (this.macrosByPath.has(path)) return this.macrosByPath.get(path);
    const macro = this.isWrapper(path) ? 'export' : uniffiMacroOf(this.resolver, this.module, path);
    return getOrCreate(this.macrosByPath, path, () => macro);
  }

  /** As it is written, and as its imports lead to another crate. */
  private spellingsOf(path: string): string[] {
    const { referents, unreadGlobs } = this.resolver.resolvePath(
      this.module,
      path.split('::'),
      'type',
    );
    return [
      path,
      ...referents.filter(isExternal).map(({ segments }) => segments.join('::')),
      ...unreadGlobs.map(({ segments }) => [...segments, path].join('::')),
    ];
  }

  private isWrapper(path: string): boolean {
    const wrappers = this.module.crate.inLibrary?.exportAttributes ?? [];
    return wrappers.length > 0 && this.spellingsOf(path).some(full => wrappers.includes(full));
  }

  private seemsToExport(path: string): boolean {
    const isUniffisOwn = /^uniffi(?:_macros)?::/.test(path);
    if (isUniffisOwn || BUILT_IN.has(path) || OTHER_TOOLS.has(lastSegment(path))) return false;
    return SUGGESTS_EXPORT.test(path);
  }
}
