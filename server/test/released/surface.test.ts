/** Nothing that was released may go. At a release, add its new names to released.json. */
import { expect, test } from 'vitest';
import released from './released.json';
import { readSurface } from './surface';

test('every released flag, rule code, setting, command id and JSON field is still there', async () => {
  const surface = await readSurface();
  const gone = Object.entries(released).flatMap(([kind, names]) =>
    names.filter(name => !surface[kind].includes(name)).map(name => `${kind}: ${name}`),
  );
  expect(gone).toEqual([]);
});
