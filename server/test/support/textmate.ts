/** Tokenises text with the extension's TextMate grammars, using the libraries that VS Code uses. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';

const ROOT = new URL('../../../', import.meta.url);
const { grammars } = JSON.parse(readFileSync(new URL('package.json', ROOT), 'utf8')).contributes;

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(
      readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
    )
    .then(() => oniguruma),
  loadGrammar: async scopeName => {
    const grammar = grammars.find(each => each.scopeName === scopeName);
    return grammar && JSON.parse(readFileSync(new URL(grammar.path, ROOT), 'utf8'));
  },
});

/** Every token that is not blank. `start` and `end` are offsets in the text; `scope` is the innermost of `scopes`. */
export async function tokenize(text, scopeName = 'source.udl') {
  const grammar = await registry.loadGrammar(scopeName);
  const found = [];
  let state = textmate.INITIAL;
  let base = 0;
  for (const line of text.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line.replace(/\r$/, ''), state);
    for (const { startIndex, endIndex, scopes } of tokens) {
      const own = line.slice(startIndex, endIndex).trimEnd();
      if (own)
        found.push({
          text: own,
          start: base + startIndex,
          end: base + startIndex + own.length,
          scopes,
          scope: scopes.at(-1),
        });
    }
    state = ruleStack;
    base += line.length + 1;
  }
  return found;
}
