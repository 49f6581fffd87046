/** Copies small corpora from repositories that the tests make. None reaches the network. */
import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { CLEAN_ENVIRONMENT, projectOf } from '../../server/test/support/cli';
import { copyParts, ensureCorpus, faultsOf } from '../lib/corpus/copy.mjs';
import { addressOf } from '../lib/corpus/git-files.mjs';
import {
  checkoutsFolder,
  corpusFolder,
  corpusParts,
  crateFolders,
  sha256,
} from '../lib/corpus/parts.mjs';
import { ROOT } from '../lib/paths.mjs';

const SHOP = {
  'src/shop.udl': 'namespace shop {};\r\n// déjà\r\n',
  'uniffi.toml': '',
  'Cargo.toml': '[package]\n',
  'Cargo.lock': 'version = 4\n',
  'src/lib.rs': '// Rust\n',
  'src/linked.udl': { link: 'shop.udl' },
  'src/outside.rs': { link: '../../../secret.rs' },
  '../escaped.rs': '// Not in the folder\n',
  '.gitattributes': '* text eol=lf\n',
  'logo.png': 'a large picture',
};
const TILL = { 'till.udl': 'namespace till {};\n' };

beforeEach(() => {
  for (const name of ['UDL_CORPUS', 'UDL_CHECKOUTS', 'UDL_CRATES']) vi.stubEnv(name, undefined);
  vi.stubEnv('GIT_CONFIG_GLOBAL', '/dev/null');
  vi.stubEnv('GIT_CONFIG_NOSYSTEM', '1');
  vi.stubEnv('GIT_ALLOW_PROTOCOL', 'file');
  vi.spyOn(console, 'error').mockImplementation(() => {});
});

/** A bare repository in which the commit with `files` is neither the first nor the last. */
function makeRepository(folder, files) {
  mkdirSync(folder, { recursive: true });
  const git = (args, input?) =>
    execFileSync('git', args, { cwd: folder, env: CLEAN_ENVIRONMENT, encoding: 'utf8', input });
  const commitOf = changed =>
    [
      'commit refs/heads/main\ncommitter Test <test@example.org> 0 +0000\ndata 0\n',
      ...Object.entries(changed).map(([path, file]) => {
        const [mode, text] = typeof file === 'string' ? [100644, file] : [120000, file.link];
        return `M ${mode} inline ${path}\ndata ${Buffer.byteLength(text)}\n${text}\n`;
      }),
    ].join('');
  const [first] = Object.keys(files);
  git(['init', '--quiet', '--bare', '--template=']);
  const history = [{ [first]: 'older' }, files, { [first]: 'newer' }];
  git(['fast-import', '--quiet'], history.map(commitOf).join(''));
  const idOf = revision => git(['rev-parse', revision]).trim();
  const lose = revision => rmSync(join(folder, 'objects', idOf(revision).replace(/^../, '$&/')));
  return { folder, commit: idOf('main~'), lose };
}

/** `edit` changes the text of the manifest. */
function setUp(edit = text => text) {
  const { root, write } = projectOf('');
  const base = join(root, 'mirror');
  vi.stubEnv('UDL_CORPUS_BASE', base);
  const shop = makeRepository(join(base, 'corner/shop'), SHOP);
  const till = makeRepository(join(base, 'corner/till'), TILL);
  const table = rows => rows.map(row => `${row.join('\t')}\n`).join('');
  const manifest = table([
    ['repo', 'commit', 'path', 'sha256'],
    ['corner/shop', shop.commit, 'src/shop.udl', sha256(SHOP['src/shop.udl'])],
    ['corner/shop', shop.commit, 'uniffi.toml', sha256('')],
    ['corner/till', till.commit, 'till.udl', sha256(TILL['till.udl'])],
  ]);
  write('tables/MANIFEST.tsv', edit(manifest));
  write('tables/CRATES.tsv', `repo\tcommit\tpath\ncorner/shop\t${shop.commit}\t.\n`);
  const parts = corpusParts({ tables: join(root, 'tables'), cache: join(root, 'cache') });
  return { root, base, shop, till, parts };
}

const pathsIn = folder =>
  readdirSync(folder, { recursive: true })
    .filter(path => /\.\w+$/.test(path))
    .sort();

const WHOLE = [
  'MANIFEST.tsv',
  'corner+shop/src/shop.udl',
  'corner+shop/uniffi.toml',
  'corner+till/till.udl',
];

describe('copying the corpus', () => {
  it('takes the listed files of the listed commit, and no other blob or commit', async () => {
    const { root, shop, parts } = setUp();
    shop.lose('main~:logo.png');
    shop.lose('main~:src/lib.rs');
    shop.lose('main~2^{tree}');
    expect(corpusFolder(parts)).toBeUndefined();
    await ensureCorpus(['files'], parts);
    const folder = corpusFolder(parts);
    expect(pathsIn(folder)).toEqual(WHOLE);
    expect(readFileSync(join(folder, WHOLE[1]), 'utf8')).toBe(SHOP['src/shop.udl']);
    expect(readdirSync(join(root, 'cache/corpus'))).toHaveLength(1);
  });

  it('works with a server that cannot filter, and from within a git hook', async () => {
    const { root, base, parts } = setUp();
    vi.stubEnv('GIT_OBJECT_DIRECTORY', join(root, 'of-the-hook'));
    await copyParts([parts.files], pathToFileURL(base).href);
    expect(pathsIn(corpusFolder(parts))).toEqual(WHOLE);
    expect(existsSync(join(root, 'of-the-hook'))).toBe(false);
  });

  it('is no corpus until it is whole, and resumes with what is missing', async () => {
    const { shop, till, parts } = setUp();
    renameSync(shop.folder, `${shop.folder}-away`);
    await expect(copyParts([parts.files])).rejects.toThrow(
      /copied:\n {2}corner\/shop at \w{12} \(files\): fatal: .*not .*a git repository\nRun/,
    );
    expect(corpusFolder(parts)).toBeUndefined();

    renameSync(`${shop.folder}-away`, shop.folder);
    rmSync(till.folder, { recursive: true });
    // What a killed run leaves.
    mkdirSync(`${parts.files.folder}.unchecked`);
    writeFileSync(`${parts.files.folder}.unchecked/half.udl`, '');
    await copyParts([parts.files]);
    expect(pathsIn(corpusFolder(parts))).toEqual(WHOLE);
  });

  it('names every repository that fails, with its cause', async () => {
    const { parts } = setUp(text =>
      text
        .replace(sha256(''), sha256('other'))
        .replace('src/shop.udl', 'src/gone.udl')
        .replace(/(?<=till\t)\w{40}/, '1'.repeat(40)),
    );
    const { message } = await copyParts([parts.files]).catch(error => error);
    expect(message).toMatch(
      /corner\/shop .*: src\/gone.udl is missing; uniffi.toml differs from the manifest\n/,
    );
    expect(message).toMatch(/corner\/till at 111111111111 .*not our ref/);
    expect(corpusFolder(parts)).toBeUndefined();
  });

  it('needs no repository once it is whole, and repairs a damaged copy', async () => {
    const { root, parts } = setUp();
    const { folder } = parts.files;
    await copyParts([parts.files]);
    await copyParts([parts.files], join(root, 'nowhere'));
    writeFileSync(join(folder, 'corner+till/till.udl'), 'changed');
    expect(faultsOf(parts.files, folder)).toEqual([
      'corner/till: till.udl differs from the manifest',
    ]);
    await copyParts([parts.files]);
    expect(faultsOf(parts.files, folder)).toEqual([]);
    expect(pathsIn(folder)).toEqual(WHOLE);
  });

  it('takes only sources for checkouts, and nothing that leads out of them', async () => {
    const { root, shop, parts } = setUp();
    shop.lose('main~:logo.png');
    expect([checkoutsFolder(parts), crateFolders(parts)]).toEqual([undefined, []]);
    await ensureCorpus(['checkouts', 'crates'], parts);
    const folders = [join(checkoutsFolder(parts), 'corner+shop'), ...crateFolders(parts)];
    expect(folders).toHaveLength(2);
    for (const folder of folders) {
      expect(pathsIn(folder).join(' ')).toBe(
        '.git Cargo.lock Cargo.toml src/lib.rs src/linked.udl src/shop.udl uniffi.toml',
      );
      expect(readlinkSync(join(folder, 'src/linked.udl'))).toBe('shop.udl');
    }
    expect(pathsIn(join(root, 'cache')).join()).not.toContain('escaped');
  });

  it("gives way to the user's own folders", async () => {
    const { root, parts } = setUp();
    await ensureCorpus(['files'], parts);
    vi.stubEnv('UDL_CORPUS', join(root, 'tables'));
    vi.stubEnv('UDL_CHECKOUTS', 'mine');
    vi.stubEnv('UDL_CRATES', `one${delimiter}two`);
    await ensureCorpus(undefined, parts);
    expect(readdirSync(join(root, 'cache/corpus'))).toHaveLength(1);
    expect(corpusFolder(parts)).toBe(join(root, 'tables'));
    expect([checkoutsFolder(parts), crateFolders(parts)]).toEqual(['mine', ['one', 'two']]);

    vi.stubEnv('UDL_CORPUS', join(root, 'misspelt'));
    expect(corpusFolder(parts)).toBeUndefined();
    await expect(ensureCorpus(undefined, parts)).rejects.toThrow('which has no MANIFEST.tsv');
  });
});

it.each([
  ['https://example.org', 'https://example.org/corner/shop'],
  ['https://example.org/git/', 'https://example.org/git/corner/shop'],
  ['git@example.org:', 'git@example.org:corner/shop'],
  ['/mirror/{owner}+{name}.git', '/mirror/corner+shop.git'],
  ['--mirror', '/here/--mirror/corner/shop'],
])('the base %s leads to %s', (base, address) => {
  vi.stubEnv('INIT_CWD', '/here');
  expect(addressOf(base, 'corner/shop')).toBe(address);
});

it('the committed tables have one commit for each repository, a licence and hashes', () => {
  const { files, crates } = corpusParts();
  const rowsOf = part => part.repositories.flatMap(repository => repository.rows);
  for (const { commit, rows } of [...files.repositories, ...crates.repositories]) {
    expect(commit).toMatch(/^[0-9a-f]{40}$/);
    expect(rows.filter(row => row.commit !== commit || !row.licence)).toEqual([]);
  }
  expect(rowsOf(files).filter(row => /^[0-9a-f]{64}$/.test(row.sha256))).toHaveLength(227 + 61);
  expect(rowsOf(crates)).toHaveLength(36);
});

it.each([
  [['--verify', '.'], 'loro-dev/loro-ffi: src/loro.udl is missing'],
  [['crates', '--from', '.'], 'n0-computer/iroh-ffi at '],
  [['everything'], 'There is no part `everything`'],
  [['--form'], 'Usage: '],
])('`npm run corpus -- %s` fails with a clear error', (args, words) => {
  const { root } = projectOf('');
  const env = { ...process.env, XDG_CACHE_HOME: root, INIT_CWD: root, UDL_CORPUS_BASE: root };
  const script = join(ROOT, 'scripts/corpus.mjs');
  const run = spawnSync(process.execPath, [script, ...args], { env, encoding: 'utf8' });
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
  expect(run.stderr).not.toMatch(/^\s+at /m);
});
