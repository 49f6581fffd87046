import { expect, test } from 'vitest';
import {
  commandLinePolicy,
  installedTargets,
  languageOfFile,
  listGenerators,
} from '../../../src/generators/installed';
import { readErrorOutput } from '../../../src/generators/installed/output';
import { parseVersion } from '../../../src/uniffi/versions';
import { openFixture } from '../../support/fixture';

const named = (name, described, version = '0.33') =>
  listGenerators(described, parseVersion(version)).find(each => each.name === name);

test('the presets need no settings', () => {
  expect(
    listGenerators(undefined).map(
      ({ name, title, languageId }) => `${name} ${title} ${languageId}`,
    ),
  ).toEqual([
    'typescript TypeScript typescript',
    'node Node typescript',
    'java Java java',
    'cpp C++ cpp',
    'cpp-scaffolding C++ scaffolding cpp',
    'go Go go',
    'csharp C# csharp',
  ]);
});

test.each([
  ['typescript', '0.29', 'npm install uniffi-bindgen-react-native@0.29.3-1'],
  ['java', '0.31', 'cargo install uniffi-bindgen-java --version 0.4.2'],
  ['java', '0.30', '--version 0.4.2'],
  ['go', '0.33', '--tag v0.7.1+v0.31.0'],
  ['csharp', '0.28', '--tag v0.9.2+v0.28.3'],
])('%s on UniFFI %s is installed with %s', (name, version, command) => {
  expect(named(name, {}, version).install).toContain(command);
});

test("the user's generators follow the presets, and cannot take a built-in target's name or an odd one", () => {
  const entry = {
    command: ['fork', '{out}'],
    language: 'kotlin',
    title: 'Our Kotlin',
    timeLimit: 5,
  };
  const added = listGenerators({ fork: entry, kotlin: entry, '../up': entry }).slice(7);
  expect(added).toMatchObject([
    {
      name: 'fork',
      title: 'Our Kotlin',
      languageId: 'kotlin',
      timeLimitSeconds: 5,
      fault: undefined,
    },
  ]);
  expect(['a.h', 'a.unheard'].map(path => languageOfFile(added[0], path))).toEqual(['c', 'kotlin']);
});

test('a title cannot hold a link', () => {
  expect(named('java', { java: { title: '[a](command:x)' } }).title).toBe('Java');
});

test.each([
  ['gen {out}', 'an object'],
  [{ command: 'gen {out}' }, 'a list of strings'],
  [{ command: [] }, 'a list of strings'],
  [{ comand: [] }, 'Did you mean `command`?'],
  [{ command: ['gen', '{udl}'] }, 'must have `{out}`'],
  [{ command: ['gen', '{libary}', '{out}'] }, 'Did you mean `library`?'],
  [{ command: ['gen', '{out}'], timeLimit: 1e12 }, 'number of seconds'],
  [{ command: ['gen', '{out}'], language: '```' }, 'language id'],
])('the description %j is refused', (entry, words) => {
  expect(named('mine', { mine: entry }).fault).toContain(words);
});

test("a command line is split at spaces and quotes, with nothing else of a shell's", () => {
  const { generators } = commandLinePolicy(
    'x',
    String.raw`"C:\my tools\gen"  --to='{out}/a b' $HOME; * ""`,
    '/',
  );
  expect(generators.x.command).toEqual([
    String.raw`C:\my tools\gen`,
    '--to={out}/a b',
    '$HOME;',
    '*',
    '',
  ]);
});

test.each([
  ['[bindings.java]\n[bindings.cpp]', undefined, ['java', 'cpp']],
  ['[bindings.typescript]\n[bindings.cpp]', undefined, ['typescript']],
  ['[bindings.java]', ['kotlin', 'go'], ['go']],
])('uniffi.toml %j with the targets %j generates for %j', async (config, targets, wanted) => {
  const { unit } = await openFixture(
    `//- /Cargo.toml\n[package]\nname = "a"\n//- /uniffi.toml\n${config}\n//- /src/a.udl\nnamespace a {};`,
    { targets },
  );
  expect(installedTargets(unit.project)).toEqual(wanted);
});

test.each([
  [
    "thread 'main' (7) panicked at src/a.rs:1:2:\nnot implemented: No async!\nnote: run with `RUST_BACKTRACE=1`",
    true,
    'No async!',
  ],
  [
    "thread 'main' panicked at a.rs:1:2:\ncalled `Result::unwrap()` on an `Err` value: Failed\n\nCaused by:\n    0: one\n    1: two\n",
    true,
    'Failed: one: two',
  ],
  ['the whole file, echoed\nError: parse error\n', false, 'parse error'],
  ['\x1b[31mno\x1b[0m \x1b]0;title\x07good\x9b', false, 'no ]0;title good'],
])('the cause is read from %j', (output, panicked, cause) => {
  expect(readErrorOutput(output)).toEqual({ panicked, cause });
});
