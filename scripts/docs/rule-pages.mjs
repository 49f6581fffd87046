/** Writes a page for each rule into the given folder. Diagnostics link to them. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadReference } from './load.mjs';

const folder = process.argv[2];
const { rulePages } = await loadReference();
mkdirSync(folder, { recursive: true });
for (const [name, text] of rulePages()) writeFileSync(join(folder, name), text);
