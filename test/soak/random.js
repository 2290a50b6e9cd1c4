/** A seeded generator (mulberry32): `random(n)` gives a whole number below n. */
export function seeded(stream) {
  let state = Number(process.env.SEED ?? 20101230) + Math.imul(stream, 0x9e3779b9);
  return (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit);
  };
}

export function randomBytes(random, size) {
  return Buffer.alloc(size).map(() => random(256));
}
