const STATE_WORDS = 312;
const MIDDLE_WORD = 156;
const LOWER_BITS = 0x7fffffffn;

const word = (value: bigint) => BigInt.asUintN(64, value);

/** MT19937-64, the generator behind Snowflake's RANDOM. */
export function mersenneTwister(seed: bigint): () => bigint {
  const state = new BigUint64Array(STATE_WORDS);
  state[0] = seed;
  for (let index = 1; index < STATE_WORDS; index++) {
    const previous = state[index - 1]!;
    state[index] = 6364136223846793005n * (previous ^ (previous >> 62n)) + BigInt(index);
  }
  let at = 0;
  return () => {
    const following = (at + 1) % STATE_WORDS;
    const joined = (state[at]! & ~LOWER_BITS) | (state[following]! & LOWER_BITS);
    let bits = state[(at + MIDDLE_WORD) % STATE_WORDS]! ^ (joined >> 1n) ^ (joined & 1n ? 0xb5026f5aa96619e9n : 0n);
    state[at] = bits;
    at = following;
    bits ^= (bits >> 29n) & 0x5555555555555555n;
    bits ^= (bits << 17n) & 0x71d67fffeda60000n;
    bits ^= (bits << 37n) & 0xfff7eee000000000n;
    return bits ^ (bits >> 43n);
  };
}

/** SplitMix64: well-spread bits from any source, even 1, 2, 3, at no cost to start. */
export function mixedBits(source: bigint): () => bigint {
  let state = source;
  return () => {
    state = word(state + 0x9e3779b97f4a7c15n);
    const first = word((state ^ (state >> 30n)) * 0xbf58476d1ce4e5b9n);
    const second = word((first ^ (first >> 27n)) * 0x94d049bb133111ebn);
    return second ^ (second >> 31n);
  };
}
