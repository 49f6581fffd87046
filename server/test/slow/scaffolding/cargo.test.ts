import { expect, test } from 'vitest';
import { cargoCheck } from '../support/cargo';

test.each(['0.33', '0.28', '0.31', '0.29', '0.32', '0.30'])(
  'cargo tells a sound crate from a broken one on %s',
  async version => {
    const udl = 'namespace shop { u32 add(u32 a); };';
    const results = await cargoCheck(version, [
      { name: 'sound', udl, rust: 'pub fn add(a: u32) -> u32 { a }' },
      { name: 'broken', udl, rust: '' },
    ]);
    expect(results.get('sound').errors).toEqual([]);
    expect(results.get('broken').errors.join()).toContain('cannot find function `add`');
  },
);
