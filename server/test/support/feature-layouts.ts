/**
 * Dependency graphs, with the crates and features of the library of `shop` in each. A quick test
 * holds us to this table, and a slow one holds the table to `cargo tree`.
 *
 * `crates` has each crate's features, and a `*` before them if it uses UniFFI. `settings` stand for
 * cargo's flags. `chosen` is the feature that we add to turn UniFFI on, and cargo is given.
 */

export const manifest = (name, rest = '', version = '0.1.0') =>
  `[package]\nname = "${name}"\nversion = "${version}"\nedition = "2021"\n${rest}\n`;

/** The form that `crates` has. */
export const summarize = library =>
  Object.fromEntries(
    library.crates.map(({ crate, features, usesUniffi }) => [
      crate.packageName,
      [...(usesUniffi ? ['*'] : []), ...[...features].sort()].join(' '),
    ]),
  );

const UNIFFI = 'uniffi = "0.31"';
const OPTIONAL = 'uniffi = { version = "0.31", optional = true }';
const path = (name, rest = '') => `${name} = { path = "../${name}"${rest && `, ${rest}`} }`;
const needs = (...lines) => `[dependencies]\n${lines.join('\n')}\n`;
const offers = (...lines) => `[features]\n${lines.join('\n')}\n`;
const only = (platform, line) => `[target.'${platform}'.dependencies]\n${line}\n`;

const MONEY = needs(UNIFFI) + offers('default = ["std"]', 'std = []', 'a = []', 'b = []', 'c = []');
const SHY_MONEY = needs(OPTIONAL) + offers('ffi = ["dep:uniffi"]');

/** Each crate is in a folder of its name. */
const crates = byName =>
  Object.fromEntries(
    Object.entries(byName).map(([name, rest]) => [`${name}/Cargo.toml`, manifest(name, rest)]),
  );
const withMoney = (shop, others = {}) => crates({ shop, money: MONEY, ...others });
const workspace = rest => ({ 'Cargo.toml': `[workspace]\nmembers = ["shop"]\n${rest}\n` });

const THREE_WAYS =
  needs(UNIFFI, path('money'), path('derive')) +
  `[build-dependencies]\n${path('money', 'features = ["a"]')}\n` +
  `[dev-dependencies]\n${path('money', 'features = ["b"]')}\n`;
const DERIVE = `[lib]\nproc-macro = true\n${needs(UNIFFI, path('money', 'features = ["c"]'))}`;

const FLAGGED = withMoney(
  needs(UNIFFI, path('money')) + offers('default = ["x"]', 'x = []', 'y = []', 'z = ["money/a"]'),
);

const inheriting = (shared, own) => ({
  ...workspace(
    `resolver = "2"\n[workspace.dependencies]\n${UNIFFI}\nmoney = { path = "money", ${shared} }`,
  ),
  ...withMoney(needs('uniffi.workspace = true', `money = { workspace = true, ${own} }`)),
});

export const FEATURE_LAYOUTS = [
  {
    title: 'default features, and those that they imply',
    files: crates({
      shop: needs(UNIFFI) + offers('default = ["a"]', 'a = ["b"]', 'b = ["a"]', 'c = []'),
    }),
    crates: { shop: '* a b default' },
  },
  {
    title: 'an optional dependency has a feature of its name, unless `dep:` names it',
    files: withMoney(
      needs(UNIFFI, path('money', 'optional = true'), path('tax-law', 'optional = true')) +
        offers('default = ["dep:money", "tax-law"]'),
      { 'tax-law': needs(UNIFFI) },
    ),
    crates: { shop: '* default tax-law', money: '* default std', 'tax-law': '*' },
  },
  {
    title: '`a/b` turns on an optional dependency and its feature',
    files: withMoney(
      needs(UNIFFI, path('money', 'optional = true')) + offers('default = ["money/a"]'),
    ),
    crates: { shop: '* default money', money: '* a default std' },
  },
  {
    title: '`a/b` does not turn on the feature `a` where the dependency is not optional',
    files: withMoney(needs(UNIFFI, path('money')) + offers('default = ["money/a"]', 'money = []')),
    crates: { shop: '* default', money: '* a default std' },
  },
  {
    title: '`a?/b` alone leaves the dependency off',
    files: withMoney(
      needs(UNIFFI, path('money', 'optional = true')) + offers('default = ["money?/a"]'),
    ),
    crates: { shop: '* default' },
  },
  {
    title: '`a?/b` holds once something else turns the dependency on',
    files: withMoney(
      needs(UNIFFI, path('money', 'optional = true')) +
        offers('default = ["money?/a", "pay"]', 'pay = ["dep:money"]'),
    ),
    crates: { shop: '* default pay', money: '* a default std' },
  },
  {
    title: 'a renamed dependency without its defaults',
    files: withMoney(
      needs(
        'ffi = { package = "uniffi", version = "0.31" }',
        'hard-cash = { package = "money", path = "../money", default-features = false }',
      ) + offers('default = ["hard-cash/b"]'),
    ),
    crates: { shop: '* default', money: '* b' },
  },
  {
    title: 'a crate without UniFFI adds features, and is kept as the way to one with it',
    files: withMoney(
      needs(UNIFFI, path('money', 'default-features = false'), path('till'), path('plain')),
      { till: needs(path('money', 'features = ["a"]')), plain: '' },
    ),
    crates: { shop: '*', money: '* a default std', till: '' },
  },
  {
    title: "a dependency's optional UniFFI stays off",
    files: crates({ shop: needs(UNIFFI, path('money')), money: SHY_MONEY }),
    crates: { shop: '*' },
  },
  {
    title: "a third crate turns on a dependency's optional UniFFI",
    files: crates({
      shop: needs(UNIFFI, path('money'), path('till')),
      till: needs(path('money', 'features = ["ffi"]')),
      money: SHY_MONEY,
    }),
    crates: { shop: '*', money: '* ffi', till: '' },
  },
  {
    title: "a member adds to its workspace's features, and turns the defaults back on",
    files: inheriting(
      'default-features = false, features = ["a"]',
      'default-features = true, features = ["b"]',
    ),
    crates: { shop: '*', money: '* a b default std' },
  },
  {
    title: "a member inherits its workspace's `default-features = false`",
    files: inheriting('default-features = false', 'features = ["b"]'),
    crates: { shop: '*', money: '* b' },
  },
  {
    title: 'a member cannot turn off the defaults that its workspace has',
    files: inheriting('features = []', 'default-features = false'),
    crates: { shop: '*', money: '* default std' },
  },
  {
    title: 'resolver 2 keeps build, dev and proc-macro dependencies apart',
    files: withMoney(THREE_WAYS, { derive: DERIVE }),
    crates: { shop: '*', money: '* default std' },
  },
  {
    title: 'resolver 1 unifies them',
    files: withMoney(`resolver = "1"\n${THREE_WAYS}`, { derive: DERIVE }),
    crates: { shop: '*', money: '* a b c default std' },
  },
  {
    title: 'a workspace with no package and no `resolver` has resolver 1',
    files: { ...workspace(''), ...withMoney(THREE_WAYS, { derive: DERIVE }) },
    crates: { shop: '*', money: '* a b c default std' },
  },
  {
    title: 'dependencies for wasm or for tests alone do not count',
    files: withMoney(
      needs(UNIFFI) +
        only('cfg(not(target_family = "wasm"))', path('money', 'features = ["a"]')) +
        only('cfg(all(target_arch = "wasm32", not(unix)))', path('money', 'features = ["b"]')) +
        only('cfg(test)', path('money', 'features = ["c"]')) +
        only('wasm32-unknown-unknown', path('web')),
      { web: needs(UNIFFI) },
    ),
    crates: { shop: '*', money: '* a default std' },
  },
  {
    title: "only the root's `[patch]` counts, and it holds for indirect dependencies",
    files: withMoney(`${needs(UNIFFI, path('till'))}[patch.crates-io]\n${path('money')}`, {
      till: `${needs('money = "0.1"')}[patch.crates-io]\nmoney = { path = "../elsewhere" }`,
    }),
    crates: { shop: '*', till: '', money: '* default std' },
  },
  {
    title: 'stated features add to the defaults',
    files: FLAGGED,
    settings: { features: ['shop/y', 'money/b'] },
    crates: { shop: '* default x y', money: '* b default std' },
  },
  {
    title: 'no default features',
    files: FLAGGED,
    settings: { noDefaultFeatures: true, features: ['z'] },
    crates: { shop: '* z', money: '* a default std' },
  },
  {
    title: 'all features',
    files: FLAGGED,
    settings: { allFeatures: true },
    crates: { shop: '* default x y z', money: '* a default std' },
  },
  {
    title: 'the smallest feature that turns on an optional UniFFI is chosen',
    files: crates({
      shop:
        needs(OPTIONAL) + offers('mobile = ["uniffi", "x"]', 'uniffi = ["dep:uniffi"]', 'x = []'),
    }),
    chosen: 'uniffi',
    crates: { shop: '* uniffi' },
  },
  {
    title: '`ffi` is chosen over `full`, `cli` and the implied `uniffi`',
    files: crates({
      shop:
        needs(OPTIONAL) +
        offers(
          'cli = ["uniffi/cli"]',
          'full = ["ffi"]',
          'ffi = ["uniffi", "x", "y"]',
          'x = []',
          'y = []',
        ),
    }),
    chosen: 'ffi',
    crates: { shop: '* ffi uniffi x y' },
  },
  {
    title: 'the implied `uniffi` is chosen over `full` and `cli`',
    files: crates({
      shop: needs(OPTIONAL) + offers('cli = ["uniffi/cli"]', 'full = ["uniffi", "x"]', 'x = []'),
    }),
    chosen: 'uniffi',
    crates: { shop: '* uniffi' },
  },
  {
    title: 'nothing is chosen where a stated feature turns UniFFI on',
    files: crates({ shop: needs(OPTIONAL) + offers('a = ["dep:uniffi"]', 'b = ["dep:uniffi"]') }),
    settings: { features: ['b'] },
    crates: { shop: '* b' },
  },
  {
    title: 'UniFFI is turned on without the other defaults',
    files: crates({
      shop: needs(OPTIONAL) + offers('default = ["ffi", "x"]', 'ffi = ["dep:uniffi"]', 'x = []'),
    }),
    settings: { noDefaultFeatures: true },
    chosen: 'ffi',
    crates: { shop: '* ffi' },
  },
  {
    title: 'a crate that has UniFFI only through a dependency',
    files: crates({
      shop: needs(path('money')) + offers('fast = ["money/fast"]', 'bindings = ["money/ffi"]'),
      money: `${SHY_MONEY}fast = []`,
    }),
    chosen: 'bindings',
    crates: { shop: 'bindings', money: '* ffi' },
  },
  {
    title: 'UniFFI for the build script alone turns nothing on',
    files: crates({ shop: `[build-dependencies]\n${OPTIONAL}` }),
    crates: { shop: '' },
  },
];
