import { expect, test } from 'vitest';
import { allDiagnostics, expectDiagnostics, expectFix } from '../support/checks';
import { openFixture } from '../support/fixture';

const kotlin = { targets: ['kotlin'] };
const TILL =
  '//- /Cargo.toml\n[package]\nname = "shop"\n//- /src/shop.udl\nnamespace shop {};\ninterface Till { void close(); void shut(); };\n';
const withConfig = config => `${TILL}//- /uniffi.toml\n${config}`;
const IN_KOTLIN = 'Rename to `shut_down` in Kotlin only, through uniffi.toml';

async function found(fixture, settings?) {
  const opened = await openFixture(fixture, settings);
  const all = await allDiagnostics(opened);
  return all.map(each => ({
    ...each,
    text: opened.files.get(each.path).slice(each.start, each.end),
    titles: each.fixes?.({ neighbours: [] }).map(fix => fix.title),
  }));
}

test('a clash is an error for a named target, a warning for a guessed one, and nothing for others', async () => {
  const severities = async settings => (await found(TILL, settings)).map(each => each.severity);
  expect(await severities(kotlin)).toEqual(['error']);
  expect(await severities({})).toEqual(['warning']);
  expect(await severities({ targets: ['python'] })).toEqual([]);
});

test('keywords that UniFFI escapes get nothing', () =>
  expectDiagnostics(
    'namespace shop { void when(u8 object, u8 lambda); };\ndictionary Item { u8 class; u8 in; u8 fn; u8 default; };',
  ));

test('uniffi.toml can rename a clash away, leave it out, or cause one', async () => {
  expect(await found(withConfig('[bindings.kotlin.rename]\n"Till.close" = "finish"\n'))).toEqual(
    [],
  );
  expect(await found(withConfig('[bindings.kotlin]\nexclude = ["Till.close"]\n'))).toEqual([]);
  expect(
    await found(
      withConfig('[bindings.kotlin.rename]\n"Till.close" = "finish"\n"Till.shut" = "destroy"\n'),
    ),
  ).toMatchObject([{ code: 'kotlin-name-clash', text: 'shut', titles: [] }]);
  expect(
    await found(withConfig('[bindings.kotlin.rename]\n"Till.close" = "shut"\n')),
  ).toMatchObject([{ code: 'kotlin-name-collision', text: 'shut' }]);
});

test('a release that does not read `rename` is neither excused nor offered it', async () => {
  const all = await found(withConfig('[bindings.kotlin.rename]\n"Till.close" = "finish"\n'), {
    version: '0.30',
  });
  expect(all.filter(each => each.group === 'kotlin')).toMatchObject([
    { text: 'close', titles: ['Rename to `shut_down`'] },
  ]);
});

test.each([
  [
    '[bindings.kotlin]\npackage_name = "a"',
    '[bindings.kotlin]\npackage_name = "a"\n\n[bindings.kotlin.rename]\n"Till.close" = "shut_down"\n',
  ],
  [
    '[bindings.kotlin.rename] # ours\r\nTill = "Desk"\r\n',
    '[bindings.kotlin.rename] # ours\r\n"Till.close" = "shut_down"\r\nTill = "Desk"\r\n',
  ],
])('the rename goes into uniffi.toml: %j', (before, after) =>
  expectFix(withConfig(before), IN_KOTLIN, { '/uniffi.toml': after }),
);

test('it is not offered where an inline table would make it invalid', async () => {
  const [clash] = await found(withConfig('[bindings.kotlin]\nrename = { Till = "Desk" }\n'));
  expect(clash.titles).toEqual(['Rename to `shut_down`']);
});

test("a rename takes the item's entries in uniffi.toml along", () =>
  expectFix(
    withConfig('[bindings.kotlin]\n[bindings.swift.rename]\n"Till.close" = "end"\n'),
    'Rename to `shut_down`',
    {
      '/src/shop.udl': 'namespace shop {};\ninterface Till { void shut_down(); void shut(); };\n',
      '/uniffi.toml': '[bindings.kotlin]\n[bindings.swift.rename]\n"Till.shut_down" = "end"\n',
    },
  ));

test('a rename takes the Rust field along, and avoids a name that is in use', () => {
  const udl = name =>
    `namespace shop {};\n[Error] interface Oops { Broke(string ${name}, u8 reason); };\n`;
  const rust = name =>
    `uniffi::include_scaffolding!("shop");\n#[derive(Debug, thiserror::Error)]\npub enum Oops { Broke { ${name}: String, reason: u8 } }\n`;
  const fixture = `//- /Cargo.toml\n[package]\nname = "shop"\n//- /src/shop.udl\n${udl('message')}//- /src/lib.rs\n${rust('message')}`;
  return expectFix(fixture, 'Rename to `detail`, and its declaration in Rust', {
    '/src/shop.udl': udl('detail'),
    '/src/lib.rs': rust('detail'),
  });
});

test('a type clashes only where the code that it would hide is generated', async () => {
  const job = members => `namespace shop { ${members} };\ndictionary Job { u8 a; };`;
  expect(await found(job('void run();'), kotlin)).toEqual([]);
  expect(await found(job('[Async] void run();'), kotlin)).toMatchObject([
    { code: 'kotlin-name-clash', text: 'Job' },
  ]);
});

test('names that become one, in each language that joins them', () =>
  expectDiagnostics(`
    namespace shop { void add_up(u8 a); void addUp(string a); };
    //                                       ^^^^^ warning: python-name-collision: both \`add_up\`
    interface Till {};
    dictionary TillInterface {};
    //         ^^^^^^^^^^^^^ warning: kotlin-name-collision: which they make for \`Till\`
    [Error] enum IoError { "Lost" };
    dictionary IoException {};
    //         ^^^^^^^^^^^ warning: kotlin-name-collision
  `));
