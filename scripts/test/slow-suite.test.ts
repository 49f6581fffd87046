import { describe, expect, it } from 'vitest';
import { chooseParts, PARTS, SLOW_FOLDER, slowTestFiles } from '../lib/slow/parts.mjs';
import { runInLanes } from '../lib/slow/schedule.mjs';
import { TOOLS } from '../lib/slow/tools.mjs';

const chosenFiles = (...words) =>
  chooseParts(words).flatMap(({ paths }) => paths.map(path => path.slice(SLOW_FOLDER.length + 1)));

describe('choosing parts', () => {
  it('runs every file once, and every part, when none is named', () => {
    expect(chosenFiles().sort()).toEqual(slowTestFiles());
    expect(chooseParts([]).map(({ name }) => name)).toEqual(PARTS.map(({ name }) => name));
  });

  it("takes a part's name before a piece of a path", () => {
    expect(chosenFiles('planted')).toEqual(['scaffolding/planted.test.ts']);
    expect(chosenFiles('scaffolding')).not.toContain('scaffolding/planted.test.ts');
    expect(chosenFiles('udl/differential', 'differential')).toEqual(['udl/differential.test.ts']);
  });

  it('refuses a word that matches nothing, and a file that no part has', () => {
    expect(() => chooseParts(['swfit'])).toThrow(/`swfit`.* swift,/);
    expect(() => chooseParts([], ['new/thing.test.ts'])).toThrow('is in no part');
  });

  it('knows every tool that a part needs', () => {
    const needed = new Set(PARTS.flatMap(({ tools = [] }) => tools));
    expect([...needed].sort()).toEqual(Object.keys(TOOLS));
  });
});

it('runs two parts at a time, but never two that build crates', async () => {
  const parts = [
    { name: 'a', builds: true },
    { name: 'b', builds: true },
    { name: 'c' },
    { name: 'd' },
  ];
  const running = new Set();
  const together = [];
  await runInLanes(parts, 2, async ({ name }) => {
    together.push([...running.add(name)].join(''));
    await new Promise(resolve => setImmediate(resolve));
    running.delete(name);
  });
  expect(together).toEqual(['a', 'ac', 'cb', 'bd']);
});
