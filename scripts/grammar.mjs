/** Writes syntaxes/udl.tmLanguage.json. Run it after changing this file's grammar or a word list in server/src/uniffi/. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { udlGrammar } from './lib/grammar.mjs';
import { ROOT } from './lib/paths.mjs';

writeFileSync(
  join(ROOT, 'syntaxes/udl.tmLanguage.json'),
  `${JSON.stringify(await udlGrammar(), null, 2)}\n`,
);
