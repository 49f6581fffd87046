/** How to read what the engine generates. */
import { kotlinDialect } from '../../targets/kotlin/outline';
import { pythonDialect } from '../../targets/python/outline';
import { rubyDialect } from '../../targets/ruby/outline';
import type { Dialect } from '../../targets/shared/outline/dialect';
import { swiftDialect } from '../../targets/swift/outline';
import type { EngineTarget } from '../../uniffi/targets';
import { scaffoldingDialect } from './scaffolding-outline';

export const ENGINE_DIALECTS: Readonly<Record<EngineTarget, Dialect>> = {
  kotlin: kotlinDialect,
  swift: swiftDialect,
  python: pythonDialect,
  ruby: rubyDialect,
  scaffolding: scaffoldingDialect,
};
