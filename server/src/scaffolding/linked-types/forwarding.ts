/** The calls by which a crate takes over conversions that another crate has for itself alone. */
import { isNonEmpty } from '../../base/collections';
import { BORROWING_MACROS } from '../../rust/exports/reading/calls';
import { argumentsOf, type Token } from '../../rust/exports/syntax/tokens';
import { readTypeTokens } from '../../rust/exports/syntax/type-tokens';
import type { InModule } from '../../rust/index/modules';
import type { Shape } from '../../rust/index/shapes';
import type { RustMacro, RustType } from '../../rust/source/items';
import { isConditionalModule, type CrateScope } from './crate-scope';

/** `use_remote_type!(other::Type)`, or `use_udl_record!(other, Type)` and its like. */
export interface Forwarding extends InModule<RustMacro> {
  /** The name of the crate whose conversions it takes. */
  readonly lender: Token;
  readonly written: RustType;
  readonly rustType: Shape;
  /** False if a `cfg` that was not decided may leave the call out. */
  readonly isCertain: boolean;
}

export function forwardingsIn(scope: CrateScope): Forwarding[] {
  const forwardings: Forwarding[] = [];
  for (const module of scope.source?.modules ?? []) {
    for (const item of module.calls.filter(call => BORROWING_MACROS.has(call.name))) {
      // The type is looked up where the call is, and not in the crate that stands before it.
      const [lender, , ...typeTokens] = argumentsOf(item);
      if (!lender || !isNonEmpty(typeTokens)) continue;
      const written = readTypeTokens(typeTokens);
      const rustType = scope.typeOf(written, module);
      const isCertain = !item.isConditional && !isConditionalModule(module);
      forwardings.push({ item, module, lender, written, rustType, isCertain });
    }
  }
  return forwardings;
}
