import assert from 'node:assert/strict';
import { timeScaffolding } from '../native.mjs';
import { withServer } from '../server.mjs';
import { median, pause, sample } from '../timing.mjs';
import { positionOf } from '../typing.mjs';

export async function requests({ inputs: { usual }, report }) {
  const scaffolding = await timeScaffolding(usual);
  const uses = [...usual.text.matchAll(/^ +(?=[A-Z]\w+\?? \w+[(;])/gm)].map(match =>
    positionOf(usual.text, match.index + match[0].length + 1),
  );
  await withServer(usual, async client => {
    for (const method of ['completion', 'hover', 'definition']) {
      const ask = async index => {
        const answer = await client.at(method, uses[index % uses.length]);
        assert.ok(Object.keys(answer).length > 0);
      };
      await ask(0);
      // Lets the hover's generated signatures arrive, so that they are part of what is timed.
      if (method === 'hover') await pause(4000);
      report.record(`${method}, median`, median(await sample(500, ask, 100)), {
        limit: scaffolding / 10,
        target: 'a tenth of native `scaffolding`',
      });
    }
  });
}
