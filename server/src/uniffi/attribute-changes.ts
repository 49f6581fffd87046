/**
 * The releases in which an attribute came to mean something else, or to be allowed somewhere new.
 * A date that only the table in `attributes.ts` needs is written there.
 */
import { release, type Availability, type Version } from './versions';

/** `[Remote]`, for a type of a crate that does not use UniFFI. */
export const REMOTE_SINCE = release(29);

/** `[Remote]` on a `[Trait]` interface has an effect, and is refused beside `WithForeign`. */
export const REMOTE_TRAITS_SINCE = release(33);

/** `[Remote]` on a `[Trait]` interface is accepted, and changes nothing. */
export const REMOTE_TRAITS_IGNORED = {
  since: REMOTE_SINCE,
  until: REMOTE_TRAITS_SINCE,
} satisfies Availability;

/** `[Enum, Remote] interface`. */
export const REMOTE_ENUM_INTERFACES_SINCE = release(33);

/**
 * `[Traits]` on a dictionary, an `[Enum] interface` or an `[Error] interface`. On an `enum` it is
 * accepted from here too, and changes nothing.
 */
export const VALUE_TYPE_TRAITS_SINCE = release(30);

/** An attribute that no supported release has. */
export interface RetiredAttribute {
  readonly until: Version;
  /** Absent where the attribute can simply go. */
  readonly newName?: string;
  /** A sentence on why it can. */
  readonly reason?: string;
}

export const RETIRED_ATTRIBUTES: ReadonlyMap<string, RetiredAttribute> = new Map([
  ['Wrapped', { until: release(17), newName: 'Custom' }],
  ['Threadsafe', { until: release(24), reason: 'Every interface must be `Send + Sync` now.' }],
]);
