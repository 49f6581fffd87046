/** Writes a page for each rule into the given folder. Diagnostics link to them. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { importSource } from '../lib/import-source.mjs';

const folder = process.argv[2];
const { rulePages } = await importSource('scripts/docs/reference.ts');
mkdirSync(folder, { recursive: true });
for (const [name, text] of rulePages()) writeFileSync(join(folder, name), text);
