import { expect, test } from 'vitest';
import { allDiagnostics, edited } from '../../support/checks';
import { generate } from '../../support/engine';
import { openFixture } from '../../support/fixture';

test.each([
  '// The shop.\rnamespace shop {};\r',
  '// The shop.\rnamespace shop {};',
  '/// The shop.\rnamespace shop {};\r',
  '/* Licence. */\r// The shop.\rnamespace shop {};\r',
  '// The shop.\rnamespace shop {};\ndictionary Item {};\n',
  'namespace shop {\r  // Opens.\r  void open();\r};\r',
  'namespace shop {\r  /// Opens.\r  void open();\r};\r',
  'namespace shop {};\r/// For sale.\rdictionary Item {};\r',
])('%j gets one error, which names the bare CR and mends it', async text => {
  expect((await generate(text)).ok).toBe(false);
  const opened = await openFixture(text);
  const found = await allDiagnostics(opened);
  expect(found.map(({ message }) => message)).toEqual([expect.stringContaining('bare CR')]);
  const [fix] = found[0].fixes({ neighbours: [] });
  const mended = edited(opened.files, fix.edits).get(opened.path);
  expect(mended.replaceAll('\r', '\n')).toBe(text.replaceAll('\r', '\n'));
  expect((await generate(mended)).ok).toBe(true);
});

test.each([
  'namespace shop {\r  void open();\r};\r',
  '// One\rtwo.\nnamespace shop {};\n',
  '// Was:\rnamespace store {};\nnamespace shop {};\n',
])('%j is accepted, as by UniFFI', async text => {
  expect((await generate(text)).ok).toBe(true);
  expect(await allDiagnostics(await openFixture(text))).toEqual([]);
});

test('a fragment that a comment cuts short gets the same error', async () => {
  const opened = await openFixture(
    '//- /Cargo.toml\npackage.name = "shop"\n//- /a.udl\nnamespace shop {};\n//- /b.udl\ndictionary Item {\r// None.\r};\r',
  );
  expect(await allDiagnostics(opened)).toMatchObject([
    { path: '/b.udl', code: 'trailing-comment' },
  ]);
});
