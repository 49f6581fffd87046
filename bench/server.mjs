/** What the sections ask of a running server. */
import assert from 'node:assert/strict';
import { Client } from './client.mjs';
import { pause } from './timing.mjs';

const ERROR = 1;
/** Time for the Rust index and the safety net, which start after the first diagnostics. */
const settlingMs = ({ text }) => (text.length > 500_000 ? 8000 : 3000);

/** Gives `use` a server that has `input` open, and has finished its work in the background. */
export async function withServer(input, use) {
  const client = await Client.open(input);
  try {
    const errors = client.first.filter(finding => finding.severity === ERROR);
    if (!input.isBroken) assert.deepEqual(errors, [], 'The input must be valid.');
    await pause(settlingMs(input));
    return await use(client);
  } finally {
    client.stop();
  }
}

/** Resolves to the text of the API view. */
export async function preview(client, target) {
  const result = await client.request('udl/preview', { uri: client.textDocument.uri, target });
  assert.ok(!result.problem && result.text.length > 10_000, result.problem?.message);
  return result.text;
}

/** Makes an edit with `rename`, and waits for a preview that shows it. */
export async function previewEdit(client, target, rename) {
  const suffix = rename();
  const text = await preview(client, target);
  assert.ok(text.includes(suffix), 'The preview must show the edit.');
}
