/** `#[uniffi::remote]` describes another crate's type, and leaves no item for a name to mean. */
import type { RustAttribute } from '../source/items';
import { splitList } from '../source/token-text';
import { Macros } from './macros';
import type { InModule, Module, RustCrate } from './modules';
import { Resolver } from './resolver';
import { uniffiMacroOf } from './uniffi-macros';

export function removeRemoteDeclarations(crate: RustCrate): void {
  const resolver = new Resolver(new Macros([]));
  const isRemote = (module: Module, { name, value }: RustAttribute): boolean => {
    if (name.endsWith('remote')) return uniffiMacroOf(resolver, module, name) === 'remote';
    if (!value.includes('remote') || !splitList(value).includes('remote')) return false;
    const isWrapper = crate.inLibrary?.exportAttributes.includes(name) ?? false;
    return isWrapper || uniffiMacroOf(resolver, module, name) === 'export';
  };
  const isRealItem = ({ item, module }: InModule): boolean =>
    !item.attributes.some(attribute => isRemote(module, attribute));

  for (const module of crate.modules) {
    for (const [name, items] of module.items) {
      if (!items.every(isRealItem)) module.items.set(name, items.filter(isRealItem));
    }
  }
}
