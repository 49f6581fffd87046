/** The rule that parameters, results and fields share. */
import type { Rule } from '../../diagnostics/rule';
import { exampleCrate, TOTAL_UDL, totalRust } from './examples';

export const typeMismatch: Rule = {
  code: 'rust-type-mismatch',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'An argument, a result or a field has another type in Rust.',
  explanation:
    'An interface is `Arc<T>`, a trait `Arc<dyn T>` and a callback `Box<dyn T>`. A borrowed ' +
    'parameter needs `[ByRef]`. A constructor returns `Self`, which the scaffolding wraps. Hover ' +
    'over the item to see what is required.',
  exampleVersion: '0.33',
  wrong: exampleCrate(TOTAL_UDL, totalRust('price: u64')),
  right: exampleCrate(TOTAL_UDL, totalRust('price: u32')),
};
