/** The slow tests' crates give the buffers that cargo was recorded to build from them. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { digestOf, readMetadata, RECORDING, showBuffer } from '../slow/exports/buffers';
import { fixtureCrates, librariesIn, RELEASES, workspaceOf } from '../slow/exports/fixtures';
import { analysisOf } from '../support/fixture';

const ROWS = readFileSync(RECORDING, 'utf8')
  .trim()
  .split('\n')
  .map(line => line.split(' '));

function recordedSymbols(library, release) {
  const column = 2 + RELEASES.indexOf(release);
  const rows = ROWS.filter(row => row[0] === library && row[column] !== '-');
  return new Map(rows.map(row => [row[column], row[1]]));
}

function openWorkspace(release, crates) {
  const files = Object.entries(workspaceOf(release, crates));
  return analysisOf(new Map(files.map(([path, text]) => [`/${path}`, text])));
}

async function expectRecordedBuffers(analysis, library, release) {
  const { buffers } = await readMetadata(analysis, `/${library}/Cargo.toml`);
  const recorded = recordedSymbols(library, release);
  const found = buffers.map(bytes => recorded.get(digestOf(bytes)) ?? showBuffer(bytes));
  expect(found.sort()).toEqual([...recorded.values()].sort());
}

test.each(RELEASES)('each buffer is as UniFFI %s compiles it', async release => {
  const crates = fixtureCrates(release);
  const analysis = openWorkspace(release, crates);
  for (const library of librariesIn(crates))
    await expectRecordedBuffers(analysis, library, release);
});

test('CRLF line ends change no buffer, since rustc reads them as LF', async () => {
  const release = RELEASES.at(-1);
  const files = Object.entries(fixtureCrates(release));
  const crates = Object.fromEntries(
    files.map(([path, text]) => [path, text.replaceAll('\n', '\r\n')]),
  );
  await expectRecordedBuffers(openWorkspace(release, crates), 'everything', release);
});
