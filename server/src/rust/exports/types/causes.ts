/** Names the macro that probably exports a type for which no export was found. */
import { getOrCreate } from '../../../base/collections';
import type { InModule, Module } from '../../index/modules';
import type { RustIndex } from '../../index/rust-index';
import type { RustAttribute, RustPath } from '../../source/items';
import { splitPaths } from '../../source/token-text';
import type { Gap } from '../items';
import { unexpandedSubject } from '../source-gaps';
import { namedItem, type Named } from './expansion';

/** Whether a macro is from another crate of the project. A published one rarely knows UniFFI. */
function isProjectsOwn(module: Module, path: RustPath): boolean {
  const [first = ''] = path;
  const imports = (module.uses.get(first) ?? []).map(use => use.segments);
  return [...(path.length > 1 ? [path] : []), ...imports].some(segments => {
    const crateName = segments.find(segment => segment !== '') ?? '';
    return module.crate.externs.get(crateName)?.dependency.path !== undefined;
  });
}

function ownMacroIn(module: Module, { name, value }: RustAttribute): string | undefined {
  const paths = name === 'derive' ? splitPaths(value) : [name];
  const path = paths.find(written => isProjectsOwn(module, written.split('::')));
  if (path === undefined) return undefined;
  return name === 'derive' ? `#[derive(${path})]` : `#[${path}]`;
}

function attributeGapOf({ item, module }: InModule): Gap | undefined {
  for (const attribute of item.attributes) {
    const macro = ownMacroIn(module, attribute);
    if (macro === undefined) continue;
    return { kind: 'unknown-attribute', subject: `what \`${macro}\` writes`, location: attribute };
  }
  return undefined;
}

interface MarkedItem extends InModule {
  readonly gap: Gap;
}

export class Causes {
  private readonly causesByType = new Map<string, { readonly gap?: Gap }>();
  private markedItems?: readonly MarkedItem[];

  constructor(private readonly index: RustIndex) {}

  of(type: Named): Gap | undefined {
    if (type.origin !== 'item' && type.origin !== 'unresolved') return undefined;
    const find = (): { gap?: Gap } => ({ gap: this.callNaming(type) ?? this.attributeFor(type) });
    return getOrCreate(this.causesByType, type.identity, find).gap;
  }

  private get modules(): Module[] {
    return this.index.crates.filter(crate => crate.inLibrary).flatMap(crate => crate.modules);
  }

  private callNaming({ name }: Named): Gap | undefined {
    const naming = new Set(this.index.macros.callsMentioning(name));
    if (naming.size === 0) return undefined;
    for (const module of this.modules) {
      const call = module.calls.find(
        candidate => naming.has(candidate) && isProjectsOwn(module, candidate.segments),
      );
      if (!call) continue;
      const isNamedAlready = module.crate.unexpanded.some(listed => listed.name === call.name);
      if (isNamedAlready) return undefined;
      return { kind: 'unexpanded-macro', subject: unexpandedSubject(call), location: call };
    }
    return undefined;
  }

  /** A macro on an item exports that item, or one named after it, such as `BasketBuilder`. */
  private attributeFor({ origin, identity, name }: Named): Gap | undefined {
    this.markedItems ??= this.modules
      .flatMap(module => [...module.items.values()].flat())
      .flatMap(source => {
        const gap = attributeGapOf(source);
        return gap ? { ...source, gap } : [];
      });
    const isItsSource = (source: InModule): boolean =>
      origin === 'item' ? namedItem(source).identity === identity : name.includes(source.item.name);
    return this.markedItems.find(isItsSource)?.gap;
  }
}
