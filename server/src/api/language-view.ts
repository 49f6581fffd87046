/** The API as one language sees it, after uniffi.toml's `rename`, `exclude` and `custom_types`. */
import type { Language } from '../uniffi/targets';
import type { Element } from './elements';

/** The keys under which uniffi.toml names elements. */
export type NamingOption = 'rename' | 'exclude' | 'custom_types' | 'mutable_records';

/** As much of an element as uniffi.toml goes by. */
export interface Nameable {
  readonly kind: Element['kind'];
  readonly name: string;
  readonly parent?: Nameable;
}

export interface NamingConfig {
  /** Whether this version of the generator reads `rename`. */
  readonly canRename: boolean;
  /** New names, by dotted path. */
  readonly renames: ReadonlyMap<string, string>;
  readonly excluded: ReadonlySet<string>;
  /** The names of the tables under `custom_types`. */
  readonly converted: ReadonlySet<string>;
}

/** Whether an option has any effect on an element. An outside type may be of any kind. */
export function optionAppliesTo(
  language: Language,
  option: NamingOption,
  kind: Element['kind'],
): boolean {
  if (kind === 'namespace') return false;
  switch (option) {
    case 'rename':
      return true;
    case 'exclude':
      if (kind === 'custom') return language === 'python';
      return kind !== 'field' && kind !== 'parameter' && kind !== 'variant';
    case 'custom_types':
      return kind === 'custom' || kind === 'outside';
    case 'mutable_records':
      return kind === 'record' || kind === 'outside';
  }
}

export class LanguageView {
  private declaredNames?: ReadonlyMap<string, string>;

  constructor(
    readonly language: Language,
    private readonly config: NamingConfig,
  ) {}

  get canRename(): boolean {
    return this.config.canRename;
  }

  get hasRenames(): boolean {
    return this.config.renames.size > 0;
  }

  /** Only Python's generator renames the methods of records and enums, and their arguments. */
  renameReaches(element: Nameable): boolean {
    if (element.kind === 'namespace') return false;
    const member = element.kind === 'parameter' ? element.parent : element;
    if (member?.kind !== 'method' || this.language === 'python') return true;
    const ownerKind = member.parent?.kind;
    return ownerKind !== 'record' && ownerKind !== 'enum' && ownerKind !== 'error';
  }

  /** The element's `rename` entry, if it has one. */
  configuredName(element: Nameable): string | undefined {
    if (!this.hasRenames || !this.renameReaches(element)) return undefined;
    return this.config.renames.get(this.configPath('rename', element));
  }

  /** The name to which the language's casing is applied. */
  nameOf(element: Nameable): string {
    return this.configuredName(element) ?? element.name;
  }

  /** Whether `exclude` leaves out the element, or something that holds it. */
  isExcluded(element: Nameable): boolean {
    const { excluded } = this.config;
    if (excluded.size === 0) return false;
    if (element.parent && this.isExcluded(element.parent)) return true;
    return (
      optionAppliesTo(this.language, 'exclude', element.kind) &&
      excluded.has(this.configPath('exclude', element))
    );
  }

  /** Whether `custom_types` gives a custom type a type of its own. Else it is only an alias. */
  isConverted(type: Nameable): boolean {
    return this.config.converted.has(this.configPath('custom_types', type));
  }

  /** The string by which the generator looks an element up under an option. */
  configPath(option: NamingOption, element: Nameable): string {
    const memberNames: string[] = [];
    let top = element;
    while (top.parent) {
      memberNames.unshift(top.name);
      top = top.parent;
    }
    const first = this.goesByNewName(option, top, memberNames) ? this.nameOf(top) : top.name;
    return [first, ...memberNames].join('.');
  }

  /**
   * Kotlin, Swift and Ruby rename a type before they look it up under `custom_types` and
   * `mutable_records`, and a callback interface before they look up its methods under `rename`.
   * Python always goes by the declared names.
   */
  goesByNewName(option: NamingOption, type: Nameable, memberNames: readonly string[]): boolean {
    if (this.language === 'python' || option === 'exclude') return false;
    return option !== 'rename' || (memberNames.length > 0 && type.kind === 'callback');
  }

  /** The declared name of the type or function that `rename` gives this name to. */
  declaredNameOf(newName: string): string | undefined {
    this.declaredNames ??= new Map(
      [...this.config.renames]
        .filter(([path]) => !path.includes('.'))
        .map(([path, name]) => [name, path]),
    );
    return this.declaredNames.get(newName);
  }
}
