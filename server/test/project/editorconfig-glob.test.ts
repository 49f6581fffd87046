import { expect, test } from 'vitest';
import { editorconfigOf } from '../../src/project/editorconfig';
import { analysisOf } from '../support/fixture';

async function pathsMatching(section, paths) {
  const { workspace } = analysisOf(new Map([['/repo/.editorconfig', `[${section}]\nkey = 1\n`]]));
  const matching = [];
  for (const path of paths) {
    const properties = await editorconfigOf(workspace.sources, `/repo/${path}`);
    if (properties.has('key')) matching.push(path);
  }
  return matching;
}

test.each([
  ['a*.udl', ['a.udl', 'abc.udl', 'x/.y/ab.udl'], ['a/b.udl', 'ba.udl', 'aXudl']],
  ['*', ['a', '.a', 'x/a'], []],
  ['a?.udl', ['ab.udl'], ['a.udl', 'abc.udl', 'a/.udl']],
  ['src/*.udl', ['src/a.udl'], ['x/src/a.udl', 'src/x/a.udl']],
  ['/a.udl', ['a.udl'], ['x/a.udl']],
  ['src/', [], ['src', 'src/a.udl']],
  ['src**.udl', ['src.udl', 'src/a.udl', 'src2/x/y/a.udl', 'x/src/a.udl'], ['lib/a.udl']],
  ['src/**a.udl', ['src/a.udl', 'src/ba.udl', 'src/x/y/ba.udl'], ['srca.udl']],
  ['src**/a.udl', ['src/a.udl', 'src2/a.udl', 'src/x/y/a.udl'], ['srca.udl', 'src/ba.udl']],
  ['src/**/a.udl', ['src/a.udl', 'src/x/y/a.udl'], ['src/ba.udl', 'src2/a.udl']],
  ['src/**', ['src/a', 'src/x/a'], ['src', 'src2/a']],
  ['{src/**,lib**}.udl', ['src/x/a.udl', 'lib/x/a.udl'], ['x/lib.udl']],
  ['v{1..12}.udl', ['v1.udl', 'v9.udl', 'v12.udl'], ['v0.udl', 'v13.udl', 'v01.udl', 'v.udl']],
  ['v{-3..3}', ['v-3', 'v0', 'v3'], ['v-4', 'v4', 'v-']],
  ['{1..2}{10..99999999999}', ['110', '2123456789'], ['19', '310']],
  ['{a,v{1..3}}', ['a', 'v2'], ['v4']],
  ['{a..c}', ['{a..c}'], ['a', 'b']],
  ['{1..9..2}', ['{1..9..2}'], ['1', '3']],
  ['{a,b..c}', ['a', 'b..c'], ['b']],
  ['{one}.udl', ['{one}.udl'], ['one.udl']],
  ['{}.udl', ['{}.udl'], ['.udl']],
  ['a{b,,c}', ['a', 'ab', 'ac'], ['a,']],
  ['{a,{b,{c}}}', ['a', 'b', '{c}'], ['c', '{a,{b,{c}}}']],
  ['{a', ['{a'], ['a']],
  ['{a\\,b,\\}}', ['a,b', '}'], ['a']],
  ['${a,b}', ['$a', '$b'], ['a']],
  ['[ab].udl', ['a.udl', 'b.udl'], ['c.udl', '[ab].udl']],
  ['x[!ab]y', ['xcy'], ['xay', 'x/y']],
  ['[a-c]', ['b'], ['d', '-']],
  ['[\\]a]', [']', 'a'], ['b']],
  ['{[,x],y}', [',', 'x', 'y'], ['[']],
  ['a[b/]c', ['a[b/]c'], ['abc', 'a/c']],
  ['[z-a]', [], ['b']],
  ['\\*\\?\\d', ['*?d'], ['abd', '*?1']],
  ['a\\\\b', ['a\\b'], ['ab']],
  ['!(a|b)+"c"@^', ['!(a|b)+"c"@^'], ['a', 'c']],
  ['größe #1;.udl', ['größe #1;.udl'], ['Größe #1;.udl']],
])('the section [%s]', async (section, matching, others) => {
  expect(await pathsMatching(section, [...matching, ...others])).toEqual(matching);
});

test.each([['{*,*}'.repeat(100) + 'x'], ['{a,a}'.repeat(100) + 'x'], ['**a'.repeat(100) + 'x']])(
  'a section that would take for ever to match is passed over: %#',
  async section => {
    expect(await pathsMatching(section, ['a'.repeat(120)])).toEqual([]);
  },
);
