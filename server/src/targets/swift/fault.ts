import type { Anchor } from '../../api';
import type { ApiFix } from '../../diagnostics/api-check';

/** Something that does not compile in Swift. The check that asked for it knows the rule. */
export interface Fault {
  readonly anchor: Anchor;
  readonly message: string;
  readonly fixes?: () => ApiFix[];
}
