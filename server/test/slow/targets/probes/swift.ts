import { RESERVED_IN_C, RESERVED_IN_CPP } from '../../../../src/targets/swift/reserved-names';
import { faulty, functions, sound, tableProbes } from '../probe';

// The `_` lets UniFFI's parser take any word as a name.
const SHAPES = {
  argument: functions('void cut(u8 _NAME, u8 last);'),
  'blocking-argument': functions('void cut(u8 _NAME);'),
  'method-argument': 'interface Till { void add(u8 _NAME); };',
  'foreign-method': 'callback interface Bell { void _NAME(); };',
};

export const C_PROBES = [
  ...tableProbes(RESERVED_IN_C, place => faulty('swift-header-clash', SHAPES[place])),
  sound(
    functions(
      'void default(u8 _const, u8 register, u8 volatile, u8 template, u8 ptr); [Async] void wait(u8 out_status);',
    ),
  ),
  sound(
    'dictionary Item { u8 default; }; callback interface Bell { void ring(u8 default); void opened(); };',
  ),
];

export const CPP_PROBES = tableProbes(RESERVED_IN_CPP, place =>
  faulty('swift-cpp-keyword', SHAPES[place]),
);
