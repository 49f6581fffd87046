import { describe, expect, it } from 'vitest';
import { ApiChanges } from '../../src/analysis/api-changes';
import { releaseNotes } from '../../src/api-diff';
import { CHANGE_KINDS } from '../../src/api-diff/change-kinds';
import { LANGUAGES } from '../../src/uniffi/targets';
import { hasCorpus, loadCorpus } from '../support/corpus';
import { analysisOf } from '../support/fixture';
import { ALL, changesIn, macroCrate } from './scenario';
import { SCENARIOS } from './scenarios';

const verdicts = async (marked, settings?) =>
  (await changesIn(marked, settings)).map(({ path, kind, targets }) =>
    `${path} ${kind}: ${targets.join(' ')}`.trim(),
  );

const inCrate = (config, udl) =>
  `//- /Cargo.toml\n[package]\nname = "shop"\n//- /uniffi.toml\n${config}\n//- /src/shop.udl\n${udl}`;

/** These need a second crate or an import to show, so no old code is held against them. */
const UNCOMPILED = [
  ['namespace «shop→store» {};', `store namespace-renamed: ${ALL}`],
  [
    'namespace shop {}; «dictionary Item { u8 n; }→typedef dictionary Item»;',
    'Item moved-to-rust:',
  ],
  ['namespace shop {}; «typedef interface Item→[Trait] interface Item {}»;', 'Item moved-to-rust:'],
  [
    'namespace shop {}; «dictionary Item { u8 n; }→typedef interface Item»;',
    `Item kind-changed: ${ALL}`,
  ],
  [
    'namespace shop {}; «[Custom] typedef string→typedef interface» Item;',
    `Item kind-changed: ${ALL}`,
  ],
  [
    'namespace shop {}; «dictionary Item { u8 n; }→[External="stock"] typedef dictionary Item»;',
    'Item moved-to-crate: kotlin python ruby',
  ],
  ['namespace shop {}; «[External="stock"] typedef dictionary Item;→»', 'Item reference-removed:'],
  [macroCrate('«→#[cfg(unix)]» #[uniffi::export] fn open() {}'), `open unknown: ${ALL}`],
];

describe('the verdicts', () => {
  it.each(SCENARIOS.map(each => [each.title, each]))(
    'when %s',
    async (_, { udl, changes, breaks }) => {
      const found = await changesIn(udl);
      expect(found.map(({ path, kind }) => `${path} ${kind}`)).toEqual(changes);
      expect(
        LANGUAGES.filter(language => found.some(({ targets }) => targets.includes(language))).join(
          ' ',
        ),
      ).toBe(breaks);
      expect(found.some(change => change.breaking)).toBe(breaks !== '');
    },
  );

  it.each(UNCOMPILED)('on %s', async (udl, verdict) =>
    expect(await verdicts(udl)).toEqual([verdict]),
  );

  it('cover every kind of change', () => {
    const covered = [
      ...SCENARIOS.flatMap(each => each.changes),
      ...UNCOMPILED.map(([, verdict]) => verdict),
    ].map(text => text.split(/[ :]/)[1]);
    expect([...new Set(covered)].sort()).toEqual(Object.keys(CHANGE_KINDS).sort());
  });

  it('say what changed, for whom and why', async () => {
    const [change] = await changesIn(
      'namespace shop {}; interface Basket { void add(u32 «count→amount»); };',
    );
    expect(change.message).toBe(
      'The argument `count` was renamed to `amount`. This breaks Kotlin, Swift and Python: calls name it, as a label or keyword.',
    );
  });

  it('guess at a rename only between items of one shape', async () => {
    expect(
      (await changesIn('namespace shop { void «open→start»(u8 hour); };'))[0].message,
    ).toContain('or renamed to `start`');
    expect(
      (await changesIn('namespace shop { void «open(u8→start(string» hour); };'))[0].message,
    ).not.toContain('renamed');
  });

  it('take two spellings of a type for one shape', async () => {
    const [change] = await changesIn('namespace shop { void «open(float→start(f32» hour); };');
    expect(change.message).toContain('or renamed to `start`');
  });

  it("take a move to 0.29's typedef forms for no change", async () => {
    expect(
      await verdicts(
        'namespace shop {}; [External="my«-→_»stock"] typedef «extern→dictionary» Item;',
      ),
    ).toEqual([]);
  });

  it('see no change in the order of definitions and methods, or in aliases of built-in types', async () => {
    const [a, b] = [
      'interface A { void x(); void y(float f); };',
      'interface A { void y(f32 f); undefined x(); };',
    ];
    expect(await verdicts(`«namespace shop {}; ${a}→${b} namespace shop {};»`)).toEqual([]);
  });

  it('see that a thrown enum becomes an error', async () => {
    expect(
      await verdicts('namespace shop { «→[Throws=Size]» void f(); }; enum Size { "A" };'),
    ).toContain(`Size kind-changed: ${ALL}`);
  });

  it('follow a definition from one fragment to another', async () => {
    const item = 'dictionary Item { u8 n; };';
    expect(
      await verdicts(
        `${inCrate('', `namespace shop {}; «${item}→»`)}\n//- /src/types.udl\nenum Size { "A" }; «→${item}»`,
      ),
    ).toEqual([]);
  });

  it('do not call what moved to proc-macros removed', async () => {
    const udl =
      'namespace shop { «void open(); void shut();→» }; interface Basket { «constructor(); void add(); void drop();→» }; «enum Size { "A" };→»';
    const rust = `
      «→#[uniffi::export]» pub fn open() {}
      pub fn shut() {}
      «→#[derive(uniffi::Enum)]» pub enum Size { A }
      «→#[uniffi::export]» impl Basket { #[uniffi::constructor] fn new() -> Self { Self } fn add(&self) {} }
      impl Basket { fn drop(&self) {} }`;
    expect(await verdicts(`${inCrate('', udl)}\n//- /src/lib.rs${rust}`)).toEqual([
      `shut removed: ${ALL}`,
      `Basket.drop method-removed: ${ALL}`,
    ]);
  });

  it('call the type of a removed typedef removed only if the Rust lacks it too', async () => {
    const crate = inCrate('', 'namespace shop {}; «typedef enum Size; typedef interface Till;→»');
    expect(
      await verdicts(`${crate}\n//- /src/lib.rs\n#[derive(uniffi::Enum)] pub enum Size { A }`),
    ).toEqual([`Till removed: ${ALL}`]);
    expect(await verdicts(crate)).toEqual(['Size reference-removed:', 'Till reference-removed:']);
  });

  it('end on custom types that name each other', async () => {
    expect(
      await verdicts(
        'namespace shop { void f(«A→u8» a); }; [Custom] typedef B A; [Custom] typedef A B;',
      ),
    ).toEqual([`f argument-type-changed: ${ALL}`]);
  });
});

describe("a project's settings", () => {
  const VARIANT = 'namespace shop {}; enum Size { "Small"«→, "Large"» };';

  it('narrow the verdict to stated targets', async () => {
    expect(await changesIn(VARIANT, { targets: ['python'] })).toMatchObject([
      { breaking: false, targets: [] },
    ]);
  });

  it("do not narrow it to inferred targets, nor beside an installed generator's", async () => {
    expect(await changesIn(inCrate('[bindings.python]', VARIANT))).toMatchObject([
      { breaking: true },
    ]);
    expect(await changesIn(VARIANT, { targets: ['python', 'go'] })).toMatchObject([
      { breaking: true },
    ]);
  });

  it('spare Swift a renamed argument where it has no labels', async () => {
    const fixture = inCrate(
      '[bindings.swift]\nomit_argument_labels = true',
      'namespace shop { void f(u8 «a→b»); };',
    );
    expect(await verdicts(fixture)).toEqual(['f argument-renamed: kotlin python']);
  });

  it('spare a language whose package has a name of its own a renamed namespace', async () => {
    const fixture = inCrate(
      '[bindings.kotlin]\npackage_name = "org.shop"',
      'namespace «shop→store» {};',
    );
    expect(await verdicts(fixture)).toEqual(['store namespace-renamed: swift python ruby']);
  });

  it('make a converted custom type differ from the type behind it', async () => {
    const fixture = inCrate(
      '[bindings.kotlin.custom_types.Url]\ntype_name = "URL"',
      'namespace shop { void f(«string→Url» a); }; [Custom] typedef string Url;',
    );
    expect(await verdicts(fixture)).toEqual(['f argument-type-changed: kotlin']);
  });

  it('find the conversion of a renamed custom type by the name that the generator uses', async () => {
    const udl = 'namespace shop { void f(«string→Url» a); }; [Custom] typedef string Url;';
    const convertedAs = name =>
      inCrate(
        `[bindings.kotlin]\nrename.Url = "Link"\ncustom_types.${name}.type_name = "URL"`,
        udl,
      );
    expect(await verdicts(convertedAs('Link'))).toEqual(['f argument-type-changed: kotlin']);
    expect(await verdicts(convertedAs('Url'))).toEqual(['f argument-type-changed:']);
  });

  it('count Ruby before 0.32, when it had no async functions and took the fields of variants by position', async () => {
    const udl =
      'namespace shop { «→[Async] »void f(); }; [Enum] interface E { A(«u8 a, u8 b→u8 b, u8 a»); };';
    expect(await verdicts(udl, { version: '0.31' })).toEqual([
      `f async-added: ${ALL}`,
      `E.A variant-fields-reordered: ${ALL}`,
    ]);
  });

  it('leave [ByRef] bytes alone before 0.32', async () => {
    expect(
      await verdicts('namespace shop { void f(«→[ByRef] »bytes a); };', { version: '0.31' }),
    ).toEqual([]);
  });
});

describe('release notes', () => {
  it('put the breaking changes first', async () => {
    expect(
      releaseNotes(
        await changesIn(
          'namespace shop { «→void pay();» void open(optional u8 at = «8→9»); «u8 close();→» };',
        ),
      ),
    ).toBe(
      [
        '## Breaking changes\n\n- `close`: The function was removed. This breaks Kotlin, Swift, Python and Ruby: code that uses it fails.\n',
        '## Added\n\n- `pay`: The function was added.\n',
        '## Changed\n\n- `open`: The default of `at` changed from `8` to `9`.\n',
      ].join('\n'),
    );
  });

  it('keep names and defaults as code, so that they make no link, image or HTML', async () => {
    const bait = '` ![x](x.png) <b>y</b> [z](command:z) www.example.org `';
    const notes = releaseNotes(
      await changesIn(
        `namespace shop { void f(optional string s = "«a→${bait}»"); }; enum E { "«A→${bait}»" };`,
      ),
    );
    const outsideCode = notes.replace(/(`+)[^`].*?(?<!`)\1(?!`)/g, '');
    expect(notes).toContain('x.png');
    expect(outsideCode).not.toMatch(/x\.png|<b>|command|example/);
  });
});

describe.skipIf(!hasCorpus())('the corpus', () => {
  it('has no changes against itself', async () => {
    for (const { text, path } of loadCorpus().entries) {
      const [old, fresh] = [1, 2].map(() => new ApiChanges(analysisOf(new Map([[path, text]]))));
      expect(await fresh.changesSince(old, { old: path, fresh: path }), path).toEqual({
        changes: [],
        notes: [],
      });
    }
  });
});
