/**
 * Workspace layouts, with the UniFFI version that cargo resolves for the crate `shop` in each. A
 * quick test holds us to this table, and a slow one holds the table to `cargo metadata`.
 *
 * In a file, `$GIT` is the address of a repository that has `GIT_REFERENCES`, and `$COMMIT(name)`
 * the commit of one of them.
 */

/** The version of `uniffi` at each tag and branch. `main` is the default branch. */
export const GIT_REFERENCES = {
  tags: { 'v0.29.1': '0.29.1', 'v0.31.0': '0.31.0', 'v0.3.1+v0.25.0': '0.25.0' },
  branches: { 'release/v0.30.x': '0.30.0', main: '0.31.1' },
};

const REGISTRY = 'registry+https://github.com/rust-lang/crates.io-index';

const crate = (name, rest = '', version = '0.1.0') =>
  `[package]\nname = "${name}"\nversion = "${version}"\nedition = "2021"\n${rest}\n`;
const needing = (name, uniffi, rest = '') =>
  crate(name, `[dependencies]\nuniffi = ${uniffi}\n${rest}`);
const shop = (uniffi, rest = '') => needing('shop', uniffi, rest);
const fork = version => crate('uniffi', '', version);
const workspace = (members, rest = '') =>
  `[workspace]\nresolver = "2"\nmembers = ${JSON.stringify(members)}\n${rest}\n`;
const patch = (entry, key = 'crates-io') => `[patch.${key}]\nuniffi = ${entry}\n`;
const tagged = tag => `{ git = "$GIT", tag = "${tag}" }`;
const TO_FORK = '{ path = "../fork" }';

const lock = (...entries) => ['# @generated\nversion = 4\n', ...entries].join('\n');
const user = (name, reference = 'uniffi') =>
  `[[package]]\nname = "${name}"\nversion = "0.1.0"\ndependencies = [\n "${reference}",\n]\n`;
const local = version => `[[package]]\nname = "uniffi"\nversion = "${version}"\n`;
const published = version => `${local(version)}source = "${REGISTRY}"\n`;
const fromGit = (version, query, reference) =>
  `${local(version)}source = "git+$GIT${query}#$COMMIT(${reference})"\n`;
const atTag = version => fromGit(version, `?tag=v${version}`, `v${version}`);

/** A crate on its own, with these entries in its lock file. */
const alone = (manifest, ...locked) => ({
  'shop/Cargo.toml': manifest,
  ...(locked.length > 0 && { 'shop/Cargo.lock': lock(user('shop'), ...locked) }),
});

/** A workspace that has locked 0.29.1 for its member `till`. */
const outer = (members, rest) => ({
  'Cargo.toml': workspace(['till', ...members], rest),
  'Cargo.lock': lock(user('till'), published('0.29.1')),
  'till/Cargo.toml': needing('till', '"0.29"'),
});

const requirements = [
  ['0.29', '0.29.5'],
  ['0.29.0', '0.29.5'],
  ['^0.29.1', '0.29.5'],
  ['~0.29.1', '0.29.5'],
  ['=0.29.1', '0.29.1'],
  ['= 0.29.1', '0.29.1'],
  ['=0.29', '0.29.5'],
  ['0.28.0', '0.28.3'],
  ['0.31.*', '0.31.2'],
  ['>=0.28, <0.31', '0.30.0'],
  ['>=0.29, <0.29.3', '0.29.2'],
  ['<=0.31', '0.31.2'],
  ['<0.28', '0.27.3'],
  ['>0.29.1', '0.33.0'],
  ['*', '0.33.0'],
  ['0', '0.33.0'],
  ['0.19', '0.19.6'],
  ['0.21.0', '0.21.1'],
  ['0.23', '0.23.0'],
  ['0.24.1', '0.24.3'],
  ['0.25', '0.25.3'],
  ['=0.25.2', '0.25.2'],
  ['0.26', '0.26.1'],
  ['0.27.1', '0.27.3'],
].map(([requirement, version]) => [
  `the requirement ${requirement}`,
  version,
  alone(shop(`"${requirement}"`)),
]);

const pins = [
  [
    'a pin among the build dependencies',
    '0.29.1',
    alone(shop('"0.29"', '[build-dependencies]\nuniffi = "=0.29.1"')),
  ],
  [
    'a pin among the build dependencies, newer than the lock file',
    '0.29.3',
    alone(shop('"0.29"', '[build-dependencies]\nuniffi = "=0.29.3"'), published('0.29.1')),
  ],
  ...[
    ['=0.29.2', '0.29.2'],
    ['=0.31.0', '0.29.5'],
  ].map(([pin, version]) => [
    `another member's pin ${pin}`,
    version,
    {
      'Cargo.toml': workspace(['shop', 'till']),
      'shop/Cargo.toml': shop('"0.29"'),
      'till/Cargo.toml': needing('till', `"${pin}"`),
    },
  ]),
  [
    "a path dependency's pin",
    '0.29.2',
    {
      'shop/Cargo.toml': shop('"0.29"', 'till = { path = "../till" }'),
      'till/Cargo.toml': needing('till', '"=0.29.2"'),
    },
  ],
  [
    "a pin among an outside crate's development dependencies",
    '0.29.5',
    {
      'shop/Cargo.toml': shop('"0.29"', 'till = { path = "../till" }'),
      'till/Cargo.toml': crate('till', '[dev-dependencies]\nuniffi = "=0.29.2"'),
    },
  ],
];

const membership = [
  ['a member', '0.29.1', { ...outer(['shop']), ...alone(shop('"0.29"')) }],
  ['a member by a glob', '0.29.1', { ...outer(['sh*']), ...alone(shop('"0.29"')) }],
  [
    'a member with a leftover lock file',
    '0.29.5',
    { 'Cargo.toml': workspace(['shop']), ...alone(shop('"0.29"'), published('0.29.2')) },
  ],
  [
    'an inherited requirement',
    '0.31.2',
    {
      'Cargo.toml': workspace(['shop'], '[workspace.dependencies]\nuniffi = "0.31.0"'),
      ...alone(shop('{ workspace = true }')),
    },
  ],
  ...['shop', './shop', 'shop/'].map(entry => [
    `a crate excluded as ${entry}`,
    '0.29.5',
    { ...outer([], `exclude = ["${entry}"]`), ...alone(shop('"0.29"')) },
  ]),
  [
    'an excluded crate with its own lock file',
    '0.29.2',
    { ...outer([], 'exclude = ["shop"]'), ...alone(shop('"0.29"'), published('0.29.2')) },
  ],
  [
    'a crate in an excluded folder',
    '0.29.5',
    { ...outer([], 'exclude = ["apps"]'), 'apps/shop/Cargo.toml': shop('"0.29"') },
  ],
  [
    'a crate that a glob includes and `exclude` names',
    '0.29.5',
    { ...outer(['apps/*'], 'exclude = ["apps/shop"]'), 'apps/shop/Cargo.toml': shop('"0.29"') },
  ],
  [
    'a named member in an excluded folder',
    '0.29.1',
    { ...outer(['apps/shop'], 'exclude = ["apps"]'), 'apps/shop/Cargo.toml': shop('"0.29"') },
  ],
  ...['sh*', 'sh'].map(entry => [
    `a crate that \`exclude = ["${entry}"]\` does not name`,
    '0.29.1',
    { ...outer(['s*'], `exclude = ["${entry}"]`), ...alone(shop('"0.29"')) },
  ]),
  [
    'a crate that the inner of two workspaces excludes',
    '0.29.1',
    {
      ...outer(['inner/shop']),
      'inner/Cargo.toml': workspace([], 'exclude = ["shop"]'),
      'inner/shop/Cargo.toml': shop('"0.29"'),
    },
  ],
  ['a workspace of its own', '0.29.5', { ...outer([]), ...alone(shop('"0.29"', '[workspace]')) }],
  [
    'a crate inside a package that is no workspace',
    '0.29.5',
    {
      'Cargo.toml': needing('till', '"0.29"'),
      'Cargo.lock': lock(user('till'), published('0.29.1')),
      ...alone(shop('"0.29"')),
    },
  ],
  [
    'a member that points to its root',
    '0.29.1',
    {
      'root/Cargo.toml': workspace(['../shop']),
      'root/Cargo.lock': lock(user('shop'), published('0.29.1')),
      'shop/Cargo.toml': crate('shop', 'workspace = "../root"\n[dependencies]\nuniffi = "0.29"'),
    },
  ],
  [
    'a crate inside a member that points to its root',
    '0.29.1',
    {
      'root/Cargo.toml': workspace(['../app', '../app/shop']),
      'root/Cargo.lock': lock(user('shop'), published('0.29.1')),
      'app/Cargo.toml': crate('app', 'workspace = "../root"'),
      'app/shop/Cargo.toml': shop('"0.29"'),
    },
  ],
  [
    'a crate that `cargo package` has unpacked',
    '0.29.5',
    { ...outer([]), 'target/package/shop/Cargo.toml': shop('"0.29"') },
  ],
];

const withFork = (version, files) => ({ ...files, 'fork/Cargo.toml': fork(version) });

const patches = [
  ['a patch that fits', '0.29.1', withFork('0.29.1', alone(shop('"0.29"', patch(TO_FORK))))],
  ['a patch of another minor', '0.29.5', withFork('0.31.0', alone(shop('"0.29"', patch(TO_FORK))))],
  [
    'a patch that is too old',
    '0.29.5',
    withFork('0.29.1', alone(shop('"0.29.2"', patch(TO_FORK)))),
  ],
  [
    'a patch that is a pre-release',
    '0.29.5',
    withFork('0.29.2-dev', alone(shop('"0.29"', patch(TO_FORK)))),
  ],
  [
    'a patch for another source',
    '0.29.5',
    withFork('0.29.1', alone(shop('"0.29"', patch(TO_FORK, '"$GIT"')))),
  ],
  [
    "a registry's patch and a git dependency",
    '0.31.0',
    withFork('0.29.1', alone(shop(tagged('v0.31.0'), patch(TO_FORK)))),
  ],
  [
    'a patch for a git dependency',
    '0.29.1',
    withFork('0.29.1', alone(shop(tagged('v0.31.0'), patch(TO_FORK, '"$GIT/"')))),
  ],
  ['a patch to a tag', '0.29.1', alone(shop('"0.29"', patch(tagged('v0.29.1'))))],
  ['a patch to a tag of another minor', '0.29.5', alone(shop('"0.29"', patch(tagged('v0.31.0'))))],
  [
    'the fitting one of two patches',
    '0.29.1',
    withFork(
      '0.29.1',
      alone(
        shop('"0.29"', `${patch(tagged('v0.31.0'))}v29 = { package = "uniffi", path = "../fork" }`),
      ),
    ),
  ],
  [
    "a member's patch",
    '0.29.5',
    withFork('0.29.1', {
      'Cargo.toml': workspace(['shop'], 'exclude = ["fork"]'),
      ...alone(shop('"0.29"', patch(TO_FORK))),
    }),
  ],
  [
    'a patch of a workspace that excludes the crate',
    '0.29.5',
    withFork('0.29.1', {
      'Cargo.toml': workspace([], `exclude = ["shop"]\n${patch('{ path = "fork" }')}`),
      ...alone(shop('"0.29"')),
    }),
  ],
  [
    "a patch in cargo's configuration",
    '0.29.1',
    withFork('0.29.1', {
      '.cargo/config.toml': patch('{ path = "fork" }'),
      ...alone(shop('"0.29"')),
    }),
  ],
  [
    'a patch that is newer than the lock file',
    '0.29.1',
    withFork('0.29.4', alone(shop('"0.29"', patch(TO_FORK)), published('0.29.1'))),
  ],
  [
    'a patch that is older than the lock file',
    '0.29.4',
    withFork('0.29.1', alone(shop('"0.29"', patch(TO_FORK)), published('0.29.4'))),
  ],
  [
    'a patch that the lock file records as unused',
    '0.29.1',
    withFork(
      '0.29.4',
      alone(
        shop('"0.29"', patch(TO_FORK)),
        published('0.29.1'),
        '[[patch.unused]]\nname = "uniffi"\nversion = "0.29.4"\n',
      ),
    ),
  ],
  [
    'a locked patch to a branch',
    '0.31.1',
    alone(shop('"0.31"', patch('{ git = "$GIT" }')), fromGit('0.31.1', '', 'main')),
  ],
  [
    'a locked patch whose folder has changed',
    '0.29.2',
    withFork('0.29.2', alone(shop('"0.29"', patch(TO_FORK)), local('0.29.1'))),
  ],
  ['a locked patch that was removed', '0.29.5', alone(shop('"0.29"'), local('0.29.1'))],
  [
    'a replacement of the locked version',
    '0.29.1',
    withFork(
      '0.29.1',
      alone(shop('"0.29"', `[replace]\n"uniffi:0.29.1" = ${TO_FORK}`), published('0.29.1')),
    ),
  ],
  [
    'a replacement of a version that is not chosen',
    '0.29.5',
    withFork('0.29.1', alone(shop('"0.29"', `[replace]\n"uniffi:0.29.1" = ${TO_FORK}`))),
  ],
];

const gitAndPaths = [
  ['a tag', '0.29.1', alone(shop(tagged('v0.29.1')))],
  ["a fork's tag", '0.25.0', alone(shop(tagged('v0.3.1+v0.25.0')))],
  ['a release branch', '0.30.0', alone(shop('{ git = "$GIT", branch = "release/v0.30.x" }'))],
  [
    'a locked default branch',
    '0.29.1',
    alone(shop('{ git = "$GIT" }'), fromGit('0.29.1', '', 'v0.29.1')),
  ],
  [
    'a locked branch with an escaped name',
    '0.29.1',
    alone(
      shop('{ git = "$GIT", branch = "release/v0.30.x" }'),
      fromGit('0.29.1', '?branch=release%2Fv0.30.x', 'v0.29.1'),
    ),
  ],
  ['a tag that has changed', '0.31.0', alone(shop(tagged('v0.31.0')), atTag('0.29.1'))],
  ['a tag in place of the registry', '0.31.0', alone(shop(tagged('v0.31.0')), published('0.29.1'))],
  ['the registry in place of a tag', '0.29.5', alone(shop('"0.29"'), atTag('0.29.1'))],
  [
    'a folder that has changed',
    '0.31.1',
    withFork('0.31.1', alone(shop(TO_FORK), local('0.29.1'))),
  ],
  [
    'a folder that inherits its version',
    '0.31.1',
    {
      ...alone(shop('{ path = "../fork/uniffi" }')),
      'fork/Cargo.toml': workspace(['uniffi'], '[workspace.package]\nversion = "0.31.1"'),
      'fork/uniffi/Cargo.toml': '[package]\nname = "uniffi"\nversion.workspace = true\n',
    },
  ],
];

const lockfiles = [
  ['a lock file', '0.29.1', alone(shop('"0.29.0"'), published('0.29.1'))],
  ['a lock file of another minor', '0.31.2', alone(shop('"0.31.0"'), published('0.29.1'))],
  ['a lock file below the requirement', '0.29.5', alone(shop('"0.29.2"'), published('0.29.1'))],
  ...[
    ['*', '0.28.1'],
    ['0.32', '0.32.0'],
  ].map(([requirement, version]) => [
    `two locked versions and the requirement ${requirement}`,
    version,
    {
      'Cargo.toml': workspace(['shop', 'till']),
      'Cargo.lock': lock(
        user('shop', 'uniffi 0.28.1'),
        user('till', 'uniffi 0.32.0'),
        published('0.28.1'),
        published('0.32.0'),
      ),
      'shop/Cargo.toml': shop(`"${requirement}"`),
      'till/Cargo.toml': needing('till', '"0.32"'),
    },
  ]),
];

/** `folder` is that of the crate `shop`. */
export const LAYOUTS = [
  ...requirements,
  ...pins,
  ...membership,
  ...patches,
  ...gitAndPaths,
  ...lockfiles,
].map(([title, version, files]) => ({
  title,
  version,
  files,
  folder: Object.keys(files)
    .find(path => path.endsWith('shop/Cargo.toml'))
    .replace('/Cargo.toml', ''),
}));

/** A layout's files as `[path, text]`, with the placeholders filled in. */
export const filesOf = ({ files }, gitUrl, commitOf) =>
  Object.entries(files).map(([path, text]) => [
    path,
    text
      .replaceAll('$GIT', () => gitUrl)
      .replace(/\$COMMIT\((.*?)\)/g, (_, name) => commitOf(name)),
  ]);
