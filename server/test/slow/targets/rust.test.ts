import { describe } from 'vitest';
import { LIFT_PROBES, RUST_PROBES } from './probes/rust';
import { prove } from './proof';
import { judgeLifting, judgeRust } from './rust-judges';

describe('compiling the scaffolding', () => prove('kotlin', RUST_PROBES, judgeRust, ['rust']));

describe('passing an error into Rust', () => prove('kotlin', LIFT_PROBES, judgeLifting, ['rust']));
