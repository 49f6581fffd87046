import { runNative } from '../native.mjs';
import { previewEdit, withServer } from '../server.mjs';
import { inTurns } from '../timing.mjs';
import { renamer } from '../typing.mjs';

const TWO_THIRDS = { share: 2 / 3, target: 'two thirds of native `generate`' };
const GOALS_BY_LANGUAGE = {
  kotlin: TWO_THIRDS,
  swift: TWO_THIRDS,
  python: { share: 1, target: 'native `generate`' },
};

export async function previews({ inputs: { usual }, report }) {
  await withServer(usual, async client => {
    const rename = renamer(client, usual.text);
    for (const [language, { share, target }] of Object.entries(GOALS_BY_LANGUAGE)) {
      const [ours, native] = await inTurns(
        15,
        () => previewEdit(client, language, rename),
        () => runNative(usual, 'generate', '--language', language),
        15,
      );
      const what = `a warm ${language} preview after an edit, median`;
      report.record(what, ours, { limit: native * share, target });
    }
  });
}
