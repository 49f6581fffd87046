/** A seeded source of choices (mulberry32), for generators too plain to need fast-check's shrinking. */
export function seeded(seed) {
  let state = seed >>> 0;
  const next = () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = count => Math.floor(next() * count);
  return {
    below,
    chance: probability => next() < probability,
    pick: choices => choices[below(choices.length)],
    times: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make),
  };
}
