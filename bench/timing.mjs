import { spawnSync } from 'node:child_process';

export const percentile = (times, share) =>
  [...times].sort((a, b) => a - b)[Math.min(times.length - 1, Math.floor(times.length * share))];

export const median = times => percentile(times, 0.5);

export async function elapsed(run) {
  const start = performance.now();
  await run();
  return performance.now() - start;
}

/** The time of each of `count` runs, in milliseconds, after `warmUp` that are not counted. */
export async function sample(count, run, warmUp = 0) {
  const times = [];
  for (let index = 0; index < warmUp + count; index++) times.push(await elapsed(() => run(index)));
  return times.slice(warmUp);
}

/** The median times of two things that take turns, so that a busy spell of the machine falls on both. */
export async function inTurns(count, first, second, warmUp) {
  const pairs = [];
  for (let index = 0; index < warmUp + count; index++)
    pairs.push([await elapsed(first), await elapsed(second)]);
  return [0, 1].map(side => median(pairs.slice(warmUp).map(pair => pair[side])));
}

/** Runs a whole process, and fails unless it ends with one of `statuses`. */
export function runProcess(program, args, { statuses = [0], cwd } = {}) {
  const { status, stderr } = spawnSync(program, args, { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  if (!statuses.includes(status))
    throw new Error(`${program} ${args.join(' ')} ended with ${status}: ${stderr}`);
}

export const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));
