import { Client } from '../client.mjs';
import { withServer } from '../server.mjs';
import { elapsed, median, pause, runProcess } from '../timing.mjs';

async function timeStart(input, env) {
  let client;
  const time = await elapsed(async () => (client = await Client.open(input, env)));
  client.stop();
  await pause(50);
  return time;
}

export async function start({ inputs, report }) {
  const { usual } = inputs;
  // A server that lives for a second leaves its compiled code in the cache.
  await withServer(usual, () => {});
  const [bare, cached, tiny, uncached] = [[], [], [], []];
  for (let round = 0; round < 15; round++) {
    bare.push(await elapsed(() => runProcess(process.execPath, ['-e', '0'])));
    cached.push(await timeStart(usual));
    tiny.push(await timeStart({ ...usual, text: 'namespace loro {};' }));
    uncached.push(await timeStart(usual, { XDG_CACHE_HOME: inputs.newFolder() }));
  }
  report.record('server start to first diagnostics, median', median(cached), {
    limit: median(bare) * 4,
    target: '4 times `node -e 0`',
  });
  report.record('the same for a one-line file', median(tiny));
  report.record('the same on the very first start', median(uncached));
}
