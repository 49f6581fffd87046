/** The rules of the target languages, on what a crate exports with proc-macros. */
import { describe, expect, test } from 'vitest';
import { allDiagnostics, edited, expectDiagnostics } from '../support/checks';
import { projectOf } from '../support/cli';
import { analysisOf, dedent, openFixture } from '../support/fixture';
import { ACTION_LITERALS, startServer } from '../support/lsp-client';
import { FIXES, MANIFEST, SETUP } from './export-fixes';

const KOTLIN = { targets: ['kotlin'] };

const crate = (rust, more = '') =>
  `${MANIFEST}${dedent(more)}//- /src/lib.rs\n${dedent(rust)}\n${SETUP}`;

const mixed = (udl, rust) =>
  `${MANIFEST}//- /src/shop.udl\n${dedent(udl)}//- /src/lib.rs\n${dedent(rust)}\nuniffi::include_scaffolding!("shop");\n`;

const codesIn = async (fixture, settings = KOTLIN) =>
  (await allDiagnostics(await openFixture(fixture, settings))).map(({ code }) => code);

const CLASHING = `#[derive(uniffi::Object)] pub struct Till;
#[uniffi::export]
impl Till {
    pub fn close(&self) {}
}`;

describe('a finding stands on the Rust token', () => {
  test('of a name, a default and a docstring', () =>
    expectDiagnostics(
      crate(`
        #[derive(uniffi::Record)]
        pub struct Item {
            pub item_id: u32,
            pub itemId: u32,
        //      ^^^^^^ error: kotlin-name-collision: are both \`itemId\`
            #[uniffi(default = "cost: $price")]
        //                            ^ error: kotlin-default-value
            pub label: String,
        }
        /// Tidies photos/* away.
        //               ^^ error: kotlin-docstring
        #[uniffi::export]
        pub fn tidy() {}
      `),
      { ...KOTLIN, version: '0.32' },
    ));

  test('of a stated name, and in the file of the `impl`', () =>
    expectDiagnostics(
      crate(
        'mod till;\n#[derive(uniffi::Object)] pub struct Till;',
        `
        //- /src/till.rs
        use crate::Till;
        #[uniffi::export]
        impl Till {
            #[uniffi::method(name = "close")]
        //                           ^^^^^ error: kotlin-name-clash
            pub fn shut(&self) {}
        }
        `,
      ),
      KOTLIN,
    ));
});

describe('across the two halves', () => {
  test('names collide', () =>
    expectDiagnostics(
      mixed(
        'namespace shop { void open_up(); };\ninterface Till { void ring_up(); };\n',
        `
        pub fn open_up() {}
        pub struct Till;
        impl Till { pub fn ring_up(&self) {} }
        #[uniffi::export]
        pub fn openUp() {}
        //     ^^^^^^ error: kotlin-name-collision: \`open_up\`
        #[uniffi::export]
        impl Till { pub fn ringUp(&self) {} }
        //                 ^^^^^^ error: kotlin-name-collision: \`ring_up\`
        `,
      ),
      KOTLIN,
    ));

  test("the UDL's rules see the real type behind a typedef", async () => {
    const fixture = derive =>
      mixed(
        'namespace shop { void stock(record<Sku, u8> counts); };\ntypedef record Sku;\n',
        `${derive} pub struct Sku { pub code: u32 }
        pub fn stock(counts: std::collections::HashMap<Sku, u8>) {}`,
      );
    const python = { targets: ['python'] };
    const plain = '#[derive(PartialEq, Eq, Hash, uniffi::Record)]';
    expect(await codesIn(fixture(plain), python)).toEqual(['python-unhashable-key']);
    expect(await codesIn(fixture(`${plain} #[uniffi::export(Eq, Hash)]`), python)).toEqual([]);
  });

  test('a cycle through a `Box` in Rust has a size', async () => {
    const fixture = mixed(
      'namespace shop {};\ndictionary Shelf { Link? link; };\ntypedef record Link;\n',
      `pub struct Shelf { pub link: Option<Link> }
      #[derive(uniffi::Record)] pub struct Link { pub next: Box<Shelf> }`,
    );
    expect(await codesIn(fixture)).toEqual([]);
  });

  test('uses from Rust are references', async () => {
    const server = await startServer(
      mixed(
        'namespace shop {};\ninterface Ti$0ll {};\n',
        `pub struct Till;
        #[uniffi::export] impl Till { pub fn ring(&self) {} }
        #[uniffi::export] pub fn all(first: std::sync::Arc<Till>) -> Vec<std::sync::Arc<Till>> { vec![] }`,
      ),
    );
    const found = await server.request('textDocument/references', {
      position: server.position,
      context: { includeDeclaration: false },
    });
    const lines = server.files.get('/src/lib.rs').split('\n');
    const words = found.map(({ range }) =>
      lines[range.start.line].slice(range.start.character, range.end.character),
    );
    expect(words).toEqual(['Till', 'Till', 'Till']);
    const lenses = await server.request('textDocument/codeLens');
    expect(lenses.map(lens => lens.command.title)).toContain('3 references');
  });
});

describe('nothing is said', () => {
  test.each([
    [
      'under a feature that is off',
      CLASHING.replace('#[uniffi::export]', '#[cfg(feature = "x")] #[uniffi::export]'),
    ],
    [
      'under a `cfg` that is not decided',
      CLASHING.replace('#[uniffi::export]', '#[cfg(unix)] #[uniffi::export]'),
    ],
    ['of what is not exported', CLASHING.replace('#[uniffi::export]', '')],
    [
      "of a record's method, which has no such rival",
      CLASHING.replace('Object)] pub struct Till;', 'Record)] pub struct Till { pub n: u8 }'),
    ],
    [
      'of what rustc says itself',
      '#[derive(uniffi::Record)] pub struct Item { pub next: Item, pub a: u8, pub a: u8 }',
    ],
  ])('%s', async (_, rust) => {
    expect(await codesIn(crate(CLASHING))).toEqual(['kotlin-name-clash']);
    expect(await codesIn(crate(rust))).toEqual([]);
  });
});

describe('an ignore comment', () => {
  const IGNORE = '// udl-ignore: kotlin-name-clash';

  test.each([
    ['above the item', CLASHING.replace('    pub fn', `    ${IGNORE}\n    #[inline]\n    pub fn`)],
    ['after the code', CLASHING.replace('{}', `{} ${IGNORE}`)],
    ['above the `impl`', CLASHING.replace('#[uniffi::export]', `${IGNORE}\n#[uniffi::export]`)],
  ])('silences a finding from %s', async (_, rust) => {
    expect(await codesIn(crate(rust))).toEqual([]);
  });

  test('does not reach past another item, and is then reported', async () => {
    const rust = CLASHING.replace(
      '    pub fn',
      `    ${IGNORE}\n    pub fn open(&self) {}\n    pub fn`,
    );
    expect(await codesIn(crate(rust))).toEqual(['unused-ignore', 'kotlin-name-clash']);
    const inDocs = CLASHING.replace('    pub fn', `    /${IGNORE}\n    pub fn`);
    expect(await codesIn(crate(inDocs))).toEqual(['kotlin-name-clash']);
  });

  test.each(['\n', '\r\n'])('is added and removed by fixes, with the line end %j', async end => {
    const { files } = await openFixture(crate(CLASHING));
    files.set('/src/lib.rs', files.get('/src/lib.rs').replaceAll('\n', end));
    const findingsIn = (all, settings = KOTLIN) =>
      analysisOf(all, settings).rustDiagnostics('/src/lib.rs');
    const [finding] = await findingsIn(files);
    const ignored = edited(files, finding.ignore().edits);
    expect(ignored.get('/src/lib.rs')).toContain(`    ${IGNORE}${end}    pub fn close`);
    expect(await findingsIn(ignored)).toEqual([]);

    const rename = all =>
      new Map([...all].map(([path, text]) => [path, text.replace('close', 'shut')]));
    const [unused] = await findingsIn(rename(ignored));
    expect(edited(rename(ignored), unused.fixes()[0].edits)).toEqual(rename(files));
  });
});

describe('a fix', () => {
  test.each(FIXES)('$name', async ({ rust, title, result, target, version }) => {
    const settings = { targets: [target], version };
    const opened = await openFixture(crate(rust), settings);
    const [finding] = await allDiagnostics(opened);
    const fix = finding.fixes({ neighbours: [] }).find(other => other.title.startsWith(title));
    expect(fix.edits.filter((edit, index) => edit.start < fix.edits[index - 1]?.end)).toEqual([]);
    const files = edited(opened.files, fix.edits);
    expect(files.get('/src/lib.rs')).toBe(`${result}\n${SETUP}`);
    expect(await analysisOf(files, settings).rustDiagnostics('/src/lib.rs')).toEqual([]);
  });

  test.each([
    [
      'a comment would go',
      '#[derive(uniffi::Record)] pub struct A { #[uniffi(default /* why */ = "$a")] pub a: String }',
      'Remove the default',
    ],
    [
      'UniFFI is optional',
      CLASHING.replace('#[uniffi::export]', '#[cfg_attr(all(), uniffi::export)]'),
      'Export it as',
    ],
  ])('is not offered where %s', async (_, rust, title) => {
    const [finding] = await allDiagnostics(await openFixture(crate(rust), KOTLIN));
    const titles = finding.fixes({ neighbours: [] }).map(fix => fix.title);
    expect(titles.filter(other => other.startsWith(title))).toEqual([]);
  });
});

describe('udl check', () => {
  const check = (project, ...args) => {
    const { status, stdout, stderr } = project.udl(
      'check',
      '--format',
      'concise',
      '--target',
      'kotlin',
      ...args,
    );
    return { status, found: stdout.match(/^\S+ \w+\[[\w-]+/gm) ?? [], stderr };
  };
  const FOUND = ['src/lib.rs:4:12: error[kotlin-name-clash'];

  test.each([[[]], [['src']], [['src/lib.rs']]])('finds a crate without UDL: %j', args => {
    expect(check(projectOf(crate(CLASHING)), ...args)).toMatchObject({ status: 1, found: FOUND });
  });

  test('follows the flags for features, and `--exclude`', () => {
    const gated = CLASHING.replace(
      '#[uniffi::export]',
      '#[cfg_attr(feature = "tills", uniffi::export)]',
    );
    const project = projectOf(crate(gated, '[features]\ntills = []\n'));
    expect(check(project).found).toEqual([]);
    expect(check(project, '--features', 'tills').found).toEqual(FOUND);
    expect(check(project, '--all-features').found).toEqual(FOUND);
    expect(check(project, '--all-features', '--exclude', 'lib.rs').found).toEqual([]);
    expect(check(project, '--features', 'tils').stderr).toContain('`tils`');
  });

  test('says what it could not see', () => {
    const hidden = 'include!(concat!(env!("OUT_DIR"), "/api.rs"));';
    const { status, stderr } = check(projectOf(crate(hidden)));
    expect(status).toBe(0);
    expect(stderr).toMatch(/note: Cargo.toml: Not seen: .*include!/);
    expect(stderr).toContain('but not in full');
    expect(check(projectOf(crate(''))).stderr).toBe('Checked 1 file: no problems.\n');
  });

  test('never writes Rust', () => {
    const project = projectOf(crate('#[uniffi::export(default(n = 1.))]\npub fn weigh(n: f64) {}'));
    const before = project.read('src/lib.rs');
    expect(check(project, '--fix').found).toEqual(['src/lib.rs:1:30: error[kotlin-default-value']);
    expect(project.read('src/lib.rs')).toBe(before);
  });

  test('refuses Rust of a crate without UniFFI', () => {
    const project = projectOf(crate(CLASHING).replace(/uniffi = .*/, ''));
    expect(check(project, 'src/lib.rs')).toMatchObject({ status: 2, found: [] });
  });
});

test('the server follows unsaved Rust, and offers the fix there', async () => {
  const server = await startServer(crate(CLASHING.replace('close', 'op$0en')), {
    capabilities: { textDocument: { codeAction: ACTION_LITERALS } },
    initializationOptions: { settings: KOTLIN },
  });
  await server.change({ text: `${CLASHING}\n${SETUP}` });
  const lastCodes = () =>
    server
      .sent('textDocument/publishDiagnostics')
      .findLast(({ uri }) => uri === server.textDocument.uri)
      ?.diagnostics.map(({ code }) => code);
  await expect.poll(lastCodes, { timeout: 60_000 }).toEqual(['kotlin-name-clash']);
  const params = { range: server.range, context: { diagnostics: [], only: ['quickfix'] } };
  const actions = await server.request('textDocument/codeAction', params);
  expect(actions[0].title).toBe('Export it as `shut_down`');
});

test.each([
  ['f32', true],
  ['Box<f32>', false],
])('a later argument of the type %s is offered a default: %s', async (type, isOffered) => {
  const rust = `#[uniffi::export(default(first = 1))]\npub fn add(first: u8, second: ${type}, third: bool) {}`;
  const [finding] = await allDiagnostics(await openFixture(crate(rust), { targets: ['python'] }));
  expect(finding.code).toBe('python-default-order');
  const titles = finding.fixes({ neighbours: [], interfaces: [] }).map(fix => fix.title);
  expect(titles.includes('Give the later arguments defaults')).toBe(isOffered);
});
