/** What the manual quotes and points at must be there. server/test/docs.test.ts runs its examples. */
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../lib/paths.mjs';

const read = path => readFileSync(join(ROOT, path), 'utf8');
const allMatches = (text, pattern) => [...text.matchAll(pattern)].map(match => match[1]);

const filesUnder = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter(name => pattern.test(name))
    .map(name => join(folder, name));

const anchorOf = heading =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

it('the troubleshooting page quotes only messages that the product has', () => {
  const source = ['server/src', 'client/src', 'scripts']
    .flatMap(folder => filesUnder(folder, /(?<!\.test)\.(ts|mjs)$/))
    .map(read)
    .join('\n');
  const quotes = allMatches(read('docs/troubleshooting.md'), /"([^"\n]+)"/g);
  expect(quotes.length).toBeGreaterThan(20);
  expect(quotes.filter(quote => !source.includes(quote))).toEqual([]);
});

it('every link to a heading finds it', () => {
  const pages = ['README.md', 'client/README.md', ...filesUnder('docs', /\.md$/)];
  const anchorsByPage = new Map(
    pages.map(page => [join(page), allMatches(read(page), /^#+ (.*)/gm).map(anchorOf)]),
  );
  const links = pages.flatMap(page =>
    [...read(page).matchAll(/\]\(([\w./-]*)#([^)]+)\)/g)].map(([, file, anchor]) => ({
      page,
      target: file ? join(dirname(page), file) : join(page),
      anchor,
    })),
  );
  expect(links.length).toBeGreaterThan(50);
  expect(links.filter(link => !anchorsByPage.get(link.target)?.includes(link.anchor))).toEqual([]);
});
