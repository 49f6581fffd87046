/** Compares a function, method or constructor with the Rust function that the scaffolding calls. */
import { onlyMatch } from '../../rust/index/lookup';
import type { Member } from '../../udl/syntax/tree';
import { requiredSignatureOf } from '../contract';
import { rustFunctionOf } from '../counterparts';
import { checkAsync, mayReturnAwaitedFuture } from './async';
import type { RustContext } from './context';
import type { Pairing } from './pairing';
import { checkParameters } from './parameters';
import { checkReceiver } from './receivers';
import { checkResult } from './results';
import { checkVisibility } from './visibility';

export function checkCallable(member: Member, context: RustContext): void {
  const { rust, model, version } = context;
  const actual = onlyMatch(rustFunctionOf(rust, member));
  if (!actual || actual.item.isOpaque) return;
  const required = requiredSignatureOf(model, member, version);
  const pairing: Pairing = { member, required, actual };

  const hasOwnVisibility = member.kind !== 'function' && !actual.belongsToTrait;
  if (hasOwnVisibility) checkVisibility(member, actual, context);
  checkReceiver(pairing, context);
  checkParameters(pairing, context);
  // What such a future gives is not known.
  if (mayReturnAwaitedFuture(pairing, context)) return;
  checkAsync(pairing, context);
  checkResult(pairing, context);
}
