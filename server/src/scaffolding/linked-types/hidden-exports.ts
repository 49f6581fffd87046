/** Tells when a type may be exported although no export of it was seen. */
import { getOrCreate } from '../../base/collections';
import type { Gap } from '../../rust/exports/items';
import { scaffoldingIncludesOf } from '../../rust/index/includes';
import type { RustCrate } from '../../rust/index/modules';
import { certainlyDiffer, type Shape } from '../../rust/index/shapes';
import { switchedOffIn } from '../../rust/index/switched-off';
import { mayHideExports } from '../../rust/lowering';
import { mayGenerateCode } from '../../rust/source/attributes';
import { INNER_BLOCK, lastNameOf } from '../../rust/source/items';
import { apiOf } from '../../udl/lowering';
import type { CrateCheckContext } from '../crate-check';
import type { LinkedCrate } from '../whole-library';
import { forwardingsIn } from './forwarding';
import { rustNameOf } from './rust-types';
import { typeExportsOf } from './type-exports';

const CONVERTER_TRAIT = /^(?:FfiConverter|Lift|Lower|TypeId)/;
const EXPORTING_WORD =
  /uniffi|Ffi|scaffolding|\b(?:Enum|Error|Object|Record|custom_\w+|export|remote|use_\w+)\b/;

/** An export that UniFFI's macros refuse is not listed, and is meant all the same. */
const mayHideType = (gap: Gap): boolean => mayHideExports(gap) || gap.kind === 'invalid-export';

const wordsIn = (text: string): string[] => text.match(/\w+/g) ?? [];

/** Where a type's name stands in code that exports it, as opposed to code that only uses it. */
const EXPORTING_PLACES = [
  /\b(?:struct|enum|trait)\s+\w+/g,
  // A second name, which a macro may be given.
  /\btype\s+\w+\s*=[^;]*|\b\w+\s+as\s+\w+/g,
  /\w!\s*[([{][^;]*/g,
  /\b(?:FfiConverter|Lift|Lower|TypeId)[^{;]*/g,
];

const possiblyExportedIn = (text: string): string[] =>
  EXPORTING_PLACES.flatMap(place => text.match(place) ?? []).flatMap(wordsIn);

const filesOf = ({ modules }: RustCrate): Set<string> =>
  new Set(modules.flatMap(module => module.bodies).map(body => body.path));

/** The names that the code which other features turn on may export. */
interface OtherBuilds {
  readonly words: ReadonlySet<string>;
  readonly isComplete: boolean;
}

/** A type as one place names it. */
export interface NamedRustType {
  readonly name: string;
  readonly rustType: Shape;
}

const namesOf = ({ name, rustType }: NamedRustType): string[] => [
  name,
  rustNameOf(rustType) ?? name,
];

export class HiddenExports {
  private readonly otherBuildsByCrate = new Map<RustCrate, Promise<OtherBuilds>>();

  constructor(private readonly context: CrateCheckContext) {}

  /** Whether the crate that is checked may be able to pass the type, by any crate's export. */
  async mayExport(type: NamedRustType): Promise<boolean> {
    const { rustType } = type;
    if (await this.mayConvertInOwnCrate(type)) return true;
    if (rustType.kind !== 'item') return rustType.kind !== 'std';
    const { library } = this.context;
    const source = rustType.module.crate;
    const owner = library.crates.find(({ exports }) => exports.crate.root === source.manifest.root);
    // Its UniFFI may be optional, and turned on by a feature that is not known to be in use.
    if (!owner) return this.mentionsUniffi(source);
    return mayGenerateCode(rustType.item) || this.mayExportIn(owner, type);
  }

  /** Whether the crate that is checked may have conversions of its own for the type. */
  mayConvertInOwnCrate(type: NamedRustType): Promise<boolean> {
    return this.mayConvertIn(this.context.library.own, type);
  }

  /** Whether a crate may export the type, or forward another crate's conversions of it. */
  async mayConvertIn(crate: LinkedCrate, type: NamedRustType): Promise<boolean> {
    return this.mayForward(crate, type) || this.mayExportIn(crate, type);
  }

  /** Whether a crate may export the type, or another of its name. */
  async mayExportIn(crate: LinkedCrate, type: NamedRustType): Promise<boolean> {
    const { crates } = this.context.library.index;
    const source = crates.find(({ manifest }) => manifest.root === crate.exports.crate.root);
    if (!source || crate.exports.gaps.some(mayHideType)) return true;
    // Only one of the UDL files that a `cfg` chooses among is read.
    if (scaffoldingIncludesOf(source).length > 1) return true;
    if (crate.udl && apiOf(crate.udl).isIncomplete) return true;
    if (this.hasUnclearExport(crate, type) || this.hasOwnConversions(source, type)) return true;
    const names = namesOf(type);
    if (names.some(name => this.isGivenToMacro(source, name))) return true;
    const { words, isComplete } = await this.otherBuildsOf(source);
    return !isComplete || names.some(name => words.has(name));
  }

  private mayForward(crate: LinkedCrate, type: NamedRustType): boolean {
    const names = namesOf(type);
    const scopes = typeExportsOf(this.context).scopes.filter(scope => scope.crate === crate);
    return scopes
      .flatMap(forwardingsIn)
      .some(
        ({ written, rustType }) =>
          wordsIn(written.text).some(word => names.includes(word)) ||
          names.includes(rustNameOf(rustType) ?? ''),
      );
  }

  /** An export whose own Rust type was not followed to its end. */
  private hasUnclearExport(crate: LinkedCrate, type: NamedRustType): boolean {
    const names = namesOf(type);
    return typeExportsOf(this.context).all.some(({ rustType, definition, item, crate: owner }) => {
      if (owner !== crate || rustType.kind === 'item') return false;
      const spellings = [definition.name, item?.declaration.name, rustNameOf(rustType)];
      return spellings.some(name => name !== undefined && names.includes(name));
    });
  }

  /** UniFFI's traits can be implemented by hand. */
  private hasOwnConversions(source: RustCrate, type: NamedRustType): boolean {
    const { shapes, macros } = this.context.library.index;
    const names = namesOf(type);
    const isForType = source.modules
      .flatMap(module => module.impls)
      .filter(({ item }) => CONVERTER_TRAIT.test(lastNameOf(item.trait) ?? ''))
      .some(impl => {
        const { selfType } = impl.item;
        if (wordsIn(selfType.text).some(word => names.includes(word))) return true;
        return !certainlyDiffer(shapes.within(impl, selfType), type.rustType);
      });
    const calls = names.flatMap(name => macros.callsMentioning(name));
    return isForType || calls.some(call => macros.mayDeclare(call, 'FfiConverter'));
  }

  private isGivenToMacro(source: RustCrate, name: string): boolean {
    const mentioning = new Set(this.context.library.index.macros.callsMentioning(name));
    return source.calls.some(call => call.name !== INNER_BLOCK && mentioning.has(call));
  }

  /** For a crate that is not linked as one that uses UniFFI, but may be with other features. */
  mentionsUniffi(source: RustCrate): boolean {
    const { index } = this.context.library;
    const dependencies = source.manifest.dependencies.map(({ packageName }) => packageName);
    const texts = [...filesOf(source)].map(path => index.textOf(path));
    return [...dependencies, ...texts].some(text => text.includes('uniffi'));
  }

  private otherBuildsOf(source: RustCrate): Promise<OtherBuilds> {
    return getOrCreate(this.otherBuildsByCrate, source, () => this.readOtherBuilds(source));
  }

  private async readOtherBuilds(source: RustCrate): Promise<OtherBuilds> {
    const { workspace, library } = this.context;
    const { files } = library.index;
    const parts = [...filesOf(source)].flatMap(path => files.get(path) ?? []).map(switchedOffIn);
    const texts = parts.flatMap(part => part.texts);
    let isComplete = true;
    if (parts.some(part => part.mayReachFurther)) {
      const listing = await workspace.rustFilesOf(source.manifest);
      const paths = listing.files.filter(path => !files.has(path));
      const unbuilt = await Promise.all(paths.map(path => workspace.sources.read(path)));
      texts.push(...unbuilt.map(file => file.text));
      isComplete = listing.isComplete && unbuilt.every(file => !file.fault);
    }
    const exporting = texts.filter(text => EXPORTING_WORD.test(text));
    return { words: new Set(exporting.flatMap(possiblyExportedIn)), isComplete };
  }
}

const hiddenByRun = new WeakMap<CrateCheckContext, HiddenExports>();

export const hiddenExportsOf = (context: CrateCheckContext): HiddenExports =>
  getOrCreate(hiddenByRun, context, () => new HiddenExports(context));
