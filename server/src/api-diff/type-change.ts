/** Whether code that was written for an element's old type still works with its new one. */
import { isBuiltin, isWrittenIn, partsOf, typeOf, type Element, type Type } from '../api';
import { LANGUAGES, type Language } from '../uniffi/targets';
import type { ApiSide } from './change';
import { doubtAboutTypes } from './doubts';
import type { Pair } from './pairing';
import { fits, isDynamicallyTyped, isSameType, withoutAliases } from './type-fit';
import { quoted, typeText } from './wording';

/** Rust cannot export one, since `Vec<u8>` is always `bytes`. */
const holdsByteSequence = (type: Type | undefined): boolean =>
  type !== undefined &&
  partsOf(type).some(part => part.kind === 'sequence' && isBuiltin(part.inner, 'u8'));

export class TypeChange {
  /** Undefined for a callable that returns nothing. */
  private readonly old?: Type;
  private readonly fresh?: Type;

  constructor(
    private readonly sides: Pair<ApiSide>,
    private readonly elements: Pair<Element>,
  ) {
    this.old = typeOf(elements.old);
    this.fresh = typeOf(elements.fresh);
  }

  /** What changes inside a named type is reported there, and not at each use. */
  get exists(): boolean {
    if (!this.old || !this.fresh) return this.old !== this.fresh;
    return !isSameType(this.old, this.fresh);
  }

  get doubt(): string | undefined {
    const { old, fresh } = this.elements;
    const inRust = [old, fresh].filter(element => isWrittenIn('rust', element));
    return doubtAboutTypes(inRust.map(typeOf));
  }

  /** "from `u32` to `u64`" */
  get description(): string {
    const { old, fresh } = this.elements;
    const oldText = quoted(typeText(old, old.origin.notation));
    const freshText = quoted(typeText(fresh, fresh.origin.notation));
    const types = `from ${oldText} to ${freshText}`;
    const isNowBytes = holdsByteSequence(this.old) && !holdsByteSequence(this.fresh);
    if (isNowBytes && freshText.includes('Vec<u8>'))
      return `${types}, where \`Vec<u8>\` is \`bytes\``;
    const isSameEverywhere = LANGUAGES.every(language => this.isSameIn(language));
    return isSameEverywhere ? `${types}, which is the same type in the bindings` : types;
  }

  /** Code that hands the old type to Rust still can. */
  canSend(language: Language): boolean {
    const types = this.typesIn(language);
    if (!types) return false;
    return fits(types.old, types.fresh, { language, direction: 'to-rust' });
  }

  /** Code that takes the old type from Rust can take the new. */
  canReceive(language: Language): boolean {
    if (!this.old) return true;
    const types = this.typesIn(language);
    if (!types) return false;
    return fits(types.fresh, types.old, { language, direction: 'from-rust' });
  }

  canSendAndReceive(language: Language): boolean {
    return this.canSend(language) && this.canReceive(language);
  }

  /** An implementation that takes the old type still matches. */
  canImplementParameter(language: Language): boolean {
    return isDynamicallyTyped(language) ? this.canReceive(language) : this.isSameIn(language);
  }

  /** An implementation that returns the old type still matches. */
  canImplementResult(language: Language): boolean {
    // Kotlin lets an override narrow its result, and Swift does not.
    if (language === 'swift') return this.isSameIn(language);
    const isResultDiscarded = isDynamicallyTyped(language) && !this.fresh;
    return isResultDiscarded || this.canSend(language);
  }

  private isSameIn(language: Language): boolean {
    const types = this.typesIn(language);
    return types !== undefined && isSameType(types.old, types.fresh);
  }

  /** Both types as a language sees them. Undefined if either is missing. */
  private typesIn(language: Language): Pair<Type> | undefined {
    if (!this.old || !this.fresh) return undefined;
    return {
      old: withoutAliases(this.sides.old.api, language, this.old),
      fresh: withoutAliases(this.sides.fresh.api, language, this.fresh),
    };
  }
}
