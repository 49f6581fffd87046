/** Cargo compiles what the first fix for an unknown type writes. */
import { expect, test } from 'vitest';
import { groupBy } from '../../../src/base/collections';
import { fixesOf, fixtureOf, UNDECLARED } from '../../scaffolding/undeclared-crates';
import { cargoCheck } from '../support/cargo';

const RELEASES = { '0.28': '0.28.3', '0.33': '0.33.0' };

/** The crates of one call need names of their own. */
async function cratesOf(example, index) {
  const { after } = await fixesOf(fixtureOf(example));
  const [shop, money] = [`shop${index}`, `money${index}`];
  const textOf = path => after.get(path)?.replaceAll('money', money);
  const own = {
    name: shop,
    stem: 'shop',
    udl: textOf('/src/shop.udl'),
    rust: textOf('/src/lib.rs'),
  };
  if (!example.money) return [own];
  return [
    { ...own, dependencies: [money] },
    { name: money, udl: textOf('/money/src/money.udl'), rust: textOf('/money/src/lib.rs') },
  ];
}

test.each([...groupBy(UNDECLARED, example => RELEASES[example.version ?? '0.33'])])(
  'each declaration compiles on %s',
  async (release, examples) => {
    const crates = await Promise.all(examples.map(cratesOf));
    const results = await cargoCheck(release, crates.flat());
    const failures = examples
      .map(({ name }, index) => ({ name, errors: results.get(`shop${index}`).errors }))
      .filter(({ errors }) => errors.length > 0);
    expect(failures).toEqual([]);
  },
);
