import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import MarkdownIt from 'markdown-it';
import { beforeAll, expect, it } from 'vitest';
import { readZip } from '@vscode/vsce/out/zip';
import { extensionPage } from '../../../scripts/lib/extension-page.mjs';
import { ROOT } from '../../../scripts/lib/paths.mjs';
import { runVsce } from '../../../scripts/lib/vsix.mjs';
import { copyBuiltTree } from './support';

/** The files that the code reads, or that a package must have. Every other one must be named in the manifest. */
const UNNAMED = [
  'LICENSE.txt',
  'readme.md',
  'changelog.md',
  'examples/github-actions.yml',
  'package.json',
  'dist/THIRD-PARTY-NOTICES.txt',
  ...[28, 29, 30, 31, 32, 33].map(minor => `dist/engine/uniffi-0.${minor}.wasm`),
  'dist/tree-sitter-rust.wasm',
  'dist/web-tree-sitter.wasm',
  'dist/start-node.js',
  'dist/server.js',
  'dist/server-main.js',
  'dist/engine-worker.js',
  'dist/web/server.js',
  'dist/web/engine-worker.js',
];

const sourceOf = path => readFileSync(join(ROOT, path), 'utf8');

/** The addresses of a page's pictures (`src`) or links (`href`). */
function addressesIn(markdown, attribute) {
  const html = new MarkdownIt({ html: true }).render(markdown);
  const pattern = new RegExp(`<\\w+ [^>]*?\\b${attribute}="([^"]*)"`, 'g');
  return [...html.matchAll(pattern)].map(match => match[1]);
}

const isOnTheWeb = address => address.startsWith('https://');

let files;
let packed;

beforeAll(async () => {
  const root = mkdtempSync(join(tmpdir(), 'udl-vsix-'));
  // From a copy, since packing in place would rewrite dist/ while other tests run it.
  const [folder, vsix] = [join(root, 'copy'), join(root, 'packed.vsix')];
  copyBuiltTree(folder);
  runVsce(folder, vsix);
  // vsce's reader gives the names in lower case.
  const contents = await readZip(vsix, name => name.startsWith('extension/'));
  files = [...contents.keys()].map(name => name.slice('extension/'.length));
  packed = name => contents.get(`extension/${name}`).toString();
  return () => rmSync(root, { recursive: true, force: true });
});

it('the extension holds its manual, every file that its manifest names, and nothing else', () => {
  const named = [...sourceOf('package.json').matchAll(/"(?:\.\/|(?=media\/))([^"]+)"/g)].map(
    match => match[1],
  );
  const manual = readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter(name => /\.(md|png|gif)$/.test(name))
    .map(name => `docs/${name.replaceAll('\\', '/')}`);
  expect(files.filter(name => !name.startsWith('dist/rules/')).sort()).toEqual(
    [...new Set([...UNNAMED, ...named, ...manual])].map(name => name.toLowerCase()).sort(),
  );
  expect(files).toContain('dist/rules/unknown-type.md');
});

it.each(['readme.md', 'changelog.md'])('%s has only addresses that VS Code follows', name => {
  const addresses = [...addressesIn(packed(name), 'src'), ...addressesIn(packed(name), 'href')];
  expect(addresses.filter(address => !isOnTheWeb(address))).toEqual([]);
});

it('the page keeps its sections and examples, and the changelog all of its text', () => {
  const parts = sourceOf('client/README.md').match(/^#+ .*|^```[^]*?^```/gm);
  expect(parts).toEqual(expect.arrayContaining(['## Example', '## Limits']));
  for (const part of parts) expect(packed('readme.md')).toContain(part);
  expect(packed('changelog.md')).toBe(sourceOf('CHANGELOG.md'));
});

it("the page's pictures are on the manual's first page, where it says they are", () => {
  const picturesOf = (text, folder) => addressesIn(text, 'src').map(src => posix.join(folder, src));
  const pictures = picturesOf(sourceOf('client/README.md'), 'client');
  expect(pictures).toContain('docs/images/live-preview.gif');
  expect(picturesOf(packed('docs/first-use.md'), 'docs')).toEqual(pictures);
  expect(packed('readme.md').match(/To see it, run \*\*UDL: Open Manual/g)).toHaveLength(
    pictures.length,
  );
});

it('the pictures and links of the manual and the walkthrough lead into the package', () => {
  const pages = files.filter(name => /^(docs|media)\/.*\.md$/.test(name));
  const targets = pages.flatMap(page =>
    [...addressesIn(packed(page), 'src'), ...addressesIn(packed(page), 'href')]
      .filter(address => !isOnTheWeb(address) && !address.startsWith('#'))
      .map(address => posix.join(posix.dirname(page), address.split('#')[0])),
  );
  expect(targets).toContain('docs/troubleshooting.md');
  expect(targets.filter(target => !files.includes(target))).toEqual([]);
});

it('with an address for its pictures, the page names them from the root, as vsce expects', () => {
  const source = '![A cat](../docs/images/cat.png)\n\nSee [cats](../docs/cats.md).\n';
  expect(extensionPage(source, { baseImagesUrl: 'https://example.org/files' })).toBe(
    '![A cat](docs/images/cat.png)\n\nSee cats.\n',
  );
});
