/** The fault of a uniffi.toml that cannot be read. */
import { baseName } from '../base/paths';
import type { TomlDocument } from '../project/toml';
import type { SourceFault } from './source';

export function brokenConfig(config: TomlDocument | undefined): SourceFault | undefined {
  if (!config?.fault) return undefined;
  const { message, start, end } = config.fault;
  return {
    message: `${baseName(config.path)} cannot be read. ${message}`,
    location: { path: config.path, start, end },
  };
}
