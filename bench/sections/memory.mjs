import { preview, withServer } from '../server.mjs';
import { median, pause } from '../timing.mjs';
import { renamer, typeMembers } from '../typing.mjs';

export async function memory({ inputs: { usual }, report }) {
  const record = (what, value, limits) => report.record(what, value, { unit: 'MB', ...limits });
  await withServer(usual, async client => {
    await typeMembers(client, usual.text, 20);
    await pause(3000);
    record('memory before any preview', client.residentMegabytes(), { limit: 150 });

    const rename = renamer(client, usual.text);
    const levels = [];
    for (let round = 0; round < 500; round++) {
      for (let edits = 0; edits < 20; edits++) await (rename(), client.diagnostics());
      await preview(client, round % 2 ? 'kotlin' : 'swift');
      levels.push(client.residentMegabytes());
    }
    record('highest memory in 500 previews and 10,000 edits', Math.max(...levels), { limit: 350 });
    record('its median over the last 100 previews', median(levels.slice(400)), {
      limit: median(levels.slice(200, 300)) * 1.1,
      target: 'a tenth above the third 100',
    });
  });
}
