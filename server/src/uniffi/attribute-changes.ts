/** When UniFFI reads an attribute and then takes no notice of it. */
import { release, type Availability } from './versions';

/** `[Remote]` on a `[Trait]` interface. */
export const REMOTE_TRAITS_IGNORED = {
  since: release(29),
  until: release(33),
} satisfies Availability;

/** `[Traits]` on an `enum`. Earlier releases refuse it. */
export const FLAT_ENUM_TRAITS_IGNORED_SINCE = release(30);

/** `[Traits]` on a dictionary, an `[Enum] interface` or an `[Error] interface`. */
export const VALUE_TYPE_TRAITS_SINCE = release(30);
