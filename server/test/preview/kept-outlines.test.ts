import { expect, test } from 'vitest';
import { KeptOutlines } from '../../src/preview/kept-outlines';
import { mapOutput } from '../../src/preview/mapping';
import { apiView, fullView } from '../../src/preview/views';
import { openPreviews, SHOP, SHOP_EXTRAS } from './support';

const TEXT = `${SHOP}${SHOP_EXTRAS}dictionary Label { string text; };\n`;
/** The second changes what other declarations are listed with: `String` is now ambiguous. */
const EDITED_TEXTS = [
  TEXT.replace('string text;', 'string text; u8 size;'),
  TEXT.replace('dictionary Label', 'dictionary String'),
  TEXT,
];

async function inputOf(text, target, version) {
  const output = await (await openPreviews(text, { version })).output(target);
  const { generated } = output;
  return { api: await output.snapshot.createApi(), dialect: output.target.dialect, generated };
}

const viewsOf = async (mapping, { generated }) => [
  await apiView(mapping),
  fullView(generated[0], mapping),
];

test.each([
  ['kotlin', '0.28'],
  ['kotlin', '0.33'],
  ['swift', '0.28'],
  ['swift', '0.33'],
])('%s of %s shows the same from kept outlines as from one whole', async (target, version) => {
  const outlines = new KeptOutlines();
  const first = await mapOutput({ ...(await inputOf(TEXT, target, version)), outlines });
  await apiView(first);
  for (const text of EDITED_TEXTS) {
    const input = await inputOf(text, target, version);
    const kept = await mapOutput({ ...input, outlines });
    const whole = await mapOutput({ ...input, dialect: { ...input.dialect, split: undefined } });
    expect(await viewsOf(kept, input)).toEqual(await viewsOf(whole, input));
    expect(kept.primary.get('Basket')).toBe(first.primary.get('Basket'));
    expect(kept.primary.get('Basket').name).toBe('Basket');
  }
});
