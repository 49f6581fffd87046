/**
 * Writes the buffer of an exported `Debug`, `Eq` and so on, which holds the methods made for it.
 */
import type { ExportedTrait } from '../../../api';
import { ITEM_CODES, STANDARD_TRAIT_CODES } from '../../../uniffi/metadata-format';
import type { ExportedStandardTraits } from '../items';
import type { ItemWriter } from './item-writer';

interface TraitMethods {
  readonly names: readonly string[];
  readonly result: string;
  readonly takesOther: boolean;
}

const METHODS: Readonly<Record<ExportedTrait, TraitMethods>> = {
  Debug: { names: ['debug'], result: 'string', takesOther: false },
  Display: { names: ['display'], result: 'string', takesOther: false },
  Eq: { names: ['eq_eq', 'eq_ne'], result: 'boolean', takesOther: true },
  Hash: { names: ['hash'], result: 'u64', takesOther: false },
  Ord: { names: ['ord_cmp'], result: 'i8', takesOther: true },
};

export type TraitOwner = Pick<ExportedStandardTraits, 'modulePath' | 'ownerName' | 'owner'>;

export function writeStandardTrait(
  writer: ItemWriter,
  { modulePath, ownerName, owner }: TraitOwner,
  trait: ExportedTrait,
): void {
  const { names, result, takesOther } = METHODS[trait];
  writer.byte(ITEM_CODES.standardTrait).byte(STANDARD_TRAIT_CODES[trait]);
  for (const name of names) {
    writer.byte(ITEM_CODES.method).typeName({ modulePath, name: ownerName });
    writer.signature({
      name: `uniffi_trait_${name}`,
      isAsync: false,
      parameters: takesOther ? [{ name: 'other', type: owner, passing: 'reference' }] : [],
      result: { kind: 'builtin', name: result },
    });
  }
}
