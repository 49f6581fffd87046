import type { EngineTarget } from '../../uniffi/targets';
import type { Dialect } from '../declaration';
import { kotlin } from './kotlin';
import { python } from './python';
import { ruby } from './ruby';
import { rust } from './rust';
import { swift } from './swift';

export const ENGINE_DIALECTS: Readonly<Record<EngineTarget, Dialect>> = {
  kotlin,
  swift,
  python,
  ruby,
  scaffolding: rust,
};
