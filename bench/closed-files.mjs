/**
 * What checking closed files costs in a checkout: `node bench/closed-files.mjs FOLDER FILE`. Times
 * are those of the server's main thread on a processor, and the machine should be quiet.
 */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Client } from './client.mjs';
import { pause, percentile } from './timing.mjs';

const IDLE_WINDOW_MS = 3000;
const IDLE_RUNNABLE_MS = 500;
const BURSTS = 10;
const KEYS_IN_BURST = 15;

const [folder, file] = process.argv.slice(2);
if (!file) throw new Error('Name a folder, and a UDL or Rust file in it to type in.');
const path = resolve(folder, file);

const readProcess = ({ child }, name) => readFileSync(`/proc/${child.pid}/${name}`, 'utf8');
const processorMs = client => parseInt(readProcess(client, 'schedstat')) / 1e6;
/** With the time that it waited for a processor, so that a busy machine does not look idle. */
function runnableMs(client) {
  const [running, waiting] = readProcess(client, 'schedstat').split(' ').map(Number);
  return (running + waiting) / 1e6;
}
const peakMegabytes = client => /VmHWM:\s+(\d+)/.exec(readProcess(client, 'status'))[1] / 1024;

function spread(times) {
  const at = share => percentile(times, share).toFixed(1);
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, longest ${at(1)} ms`;
}

async function timed(client, work) {
  const before = processorMs(client);
  await work();
  return processorMs(client) - before;
}

/** Gives how long each of the requests that were sent meanwhile had to wait. */
async function untilIdle(client) {
  const waits = [];
  const ping = () => client.request('bench/unknown').catch(() => undefined);
  for (;;) {
    const inWindow = [];
    const before = runnableMs(client);
    for (const end = Date.now() + IDLE_WINDOW_MS; Date.now() < end; await pause(25))
      inWindow.push(await timed(client, ping));
    const isIdle = runnableMs(client) - before < IDLE_RUNNABLE_MS;
    if (isIdle && waits.length > 0) return waits;
    waits.push(...inWindow);
  }
}

async function typeKey(client) {
  client.edit({ line: 0, character: 0 }, 0, ' ');
  await client.diagnostics();
}

/** The pauses are long enough for the work in the background to go on. */
async function typeInBursts(client) {
  const times = [];
  for (let burst = 0; burst < BURSTS; burst++) {
    await pause(1500);
    for (let key = 0; key < KEYS_IN_BURST; key++) {
      times.push(await timed(client, () => typeKey(client)));
      await pause(90);
    }
  }
  return times;
}

const start = checkClosedFiles =>
  Client.open({ path, text: readFileSync(path, 'utf8') }, undefined, {
    rootUri: pathToFileURL(folder).href,
    initializationOptions: { settings: { checkClosedFiles } },
  });

for (const isOn of [false, true]) {
  console.log(`udl.checkClosedFiles: ${isOn}`);
  const client = await start(isOn);
  const waits = await untilIdle(client);
  console.log(`  from start to idle: ${processorMs(client).toFixed(0)} ms`);
  console.log(`  a request meanwhile: ${spread(waits)}`);
  const afterEdit = await timed(client, () => typeKey(client).then(() => untilIdle(client)));
  console.log(`  from an edit to idle: ${afterEdit.toFixed(0)} ms`);
  console.log(`  highest memory: ${peakMegabytes(client).toFixed(0)} MB`);
  client.stop();

  if (path.endsWith('.rs')) continue;
  const typist = await start(isOn);
  console.log(`  keystrokes from the start on: ${spread(await typeInBursts(typist))}`);
  typist.stop();
}
