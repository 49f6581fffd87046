/** Brings the generated parts of docs/ up to date. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { importSource } from '../lib/import-source.mjs';

const docs = new URL('../../docs/', import.meta.url);
const manifest = JSON.parse(readFileSync(new URL('../package.json', docs), 'utf8'));
const { refreshed } = await importSource('scripts/docs/reference.ts');
for (const name of readdirSync(docs).filter(each => each.endsWith('.md'))) {
  const old = readFileSync(new URL(name, docs), 'utf8');
  const text = refreshed(name, old, manifest);
  if (text !== old) writeFileSync(new URL(name, docs), text);
}
