/** What completion, hover and navigation in uniffi.toml start from. */
import type { Api } from '../../api';
import type { Version } from '../../uniffi/versions';

export interface ConfigFile {
  /** It need not be valid TOML. */
  readonly text: string;
  readonly version: Version;
  /** Those of its crate. */
  readonly apis: readonly Api[];
  /** Those of the other crates in its library. */
  readonly dependencies?: readonly Api[];
}
