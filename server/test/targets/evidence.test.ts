import { expect, test } from 'vitest';
import { GENERATED_RUST_CHECKS } from '../../src/scaffolding/generated-code';
import { TARGET_CHECKS } from '../../src/targets/checks';
import { KOTLIN_PROBES } from '../slow/targets/probes/kotlin';
import { PYTHON_PROBES } from '../slow/targets/probes/python';
import { RUBY_PROBES } from '../slow/targets/probes/ruby';
import { LIFT_PROBES, RUST_PROBES } from '../slow/targets/probes/rust';
import { C_PROBES, CPP_PROBES } from '../slow/targets/probes/swift';

test('the rules that claim a compiler as their evidence are exactly those that the slow suite probes', () => {
  const probes = [
    ...KOTLIN_PROBES,
    ...PYTHON_PROBES,
    ...RUBY_PROBES,
    ...RUST_PROBES,
    ...LIFT_PROBES,
    ...C_PROBES,
    ...CPP_PROBES,
  ];
  const probed = new Set(probes.map(probe => probe.code).filter(Boolean));
  const rules = new Set([...GENERATED_RUST_CHECKS, ...TARGET_CHECKS].flatMap(check => check.rules));
  const claimed = [...rules].filter(rule => rule.evidence === 'compiled');
  expect(claimed.map(rule => rule.code).sort()).toEqual([...probed].sort());
});
