/** Ten times the UDL may take at most ten times as long. */
import { Client } from '../client.mjs';
import { preview } from '../server.mjs';
import { elapsed, median } from '../timing.mjs';

const STEPS = ['first analysis', 'formatting', 'preview mapping'];

/** The time of each step, in a new server. */
async function timeSteps(input) {
  const client = await Client.open({ ...input, text: 'namespace loro {};' });
  const { textDocument } = client;
  client.notify('textDocument/didChange', {
    textDocument: { ...textDocument, version: 2 },
    contentChanges: [{ text: input.text }],
  });
  const analysis = await elapsed(() => client.diagnostics());
  const options = { tabSize: 2, insertSpaces: true };
  const formatting = await elapsed(() =>
    client.request('textDocument/formatting', { textDocument, options }),
  );
  await client.request('udl/previewFiles', { uri: textDocument.uri, target: 'kotlin' });
  const mapping = await elapsed(() => preview(client, 'kotlin'));
  client.stop();
  return [analysis, formatting, mapping];
}

async function medianSteps(input) {
  const runs = [await timeSteps(input), await timeSteps(input), await timeSteps(input)];
  return STEPS.map((_, step) => median(runs.map(run => run[step])));
}

export async function growth({ inputs: { usual, tenfold }, report }) {
  const onUsual = await medianSteps(usual);
  const onTenfold = await medianSteps(tenfold);
  for (const [step, what] of STEPS.entries())
    report.record(`${what} of the tenfold file`, onTenfold[step], {
      limit: onUsual[step] * 10,
      target: '10 times the usual file',
    });
}
