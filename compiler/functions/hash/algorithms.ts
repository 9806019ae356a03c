import { helper } from '../helpers.ts';
import { UTF8_BYTES } from '../string/shared.ts';

/** Defines `hashAll`. Spark hashes the bytes of each value in turn, with the hash so far as the seed, and skips NULLs. */
const HASH_ALL = String.raw`${UTF8_BYTES}
function packed(size, setter, value) {
  const view = new DataView(new ArrayBuffer(size));
  view[setter](0, value, true);
  return Array.from(new Uint8Array(view.buffer));
}
function twosComplement(value) {
  let bits = 8;
  while (BigInt.asIntN(bits, value) !== value) bits += 8;
  return BYTES_OF.binary(BigInt.asUintN(bits, value).toString(16).padStart(bits / 4, '0'));
}
const BYTES_OF = {
  int: (value) => packed(4, 'setInt32', Number(value)),
  bigint: (text) => packed(8, 'setBigInt64', BigInt(text)),
  float: (value) => (isNaN(value) ? [0, 0, 0xc0, 0x7f] : packed(4, 'setFloat32', value + 0)),
  double: (value) => (isNaN(value) ? [0, 0, 0, 0, 0, 0, 0xf8, 0x7f] : packed(8, 'setFloat64', value + 0)),
  decimal: (text) => twosComplement(BigInt(text)),
  string: utf8Bytes,
  binary: (hex) => (hex.match(/../g) || []).map((pair) => parseInt(pair, 16)),
};
function hashValue(type, value, seed) {
  if (value === null || value === undefined) return seed;
  if (!Array.isArray(value)) return hashBytes(BYTES_OF[type](value), seed);
  if (type === 'struct' && typeof value[0] === 'string') return hashAll(value, seed);
  return value.reduce((hash, item) => hashValue(type, item, hash), seed);
}
function hashAll(pairs, seed) {
  for (let at = 0; at < pairs.length; at += 2) seed = hashValue(pairs[at], pairs[at + 1], seed);
  return seed;
}`;

const why = "Snowflake's HASH is an algorithm of its own and gives other numbers. Use it where any hash will do.";

export const murmur3 = helper({
  name: 'SPARK_HASH',
  parameters: { TYPES_AND_VALUES: 'ARRAY' },
  returns: 'FLOAT',
  why,
  body: `${HASH_ALL}
const rotate = (value, bits) => (value << bits) | (value >>> (32 - bits));
function hashBytes(bytes, hash) {
  const mix = (word) => {
    hash ^= Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
    hash = (Math.imul(rotate(hash, 13), 5) + 0xe6546b64) | 0;
  };
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) mix(bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24));
  // Unlike standard Murmur3, Spark mixes each byte that is left as a signed word of its own.
  for (; at < bytes.length; at++) mix((bytes[at] << 24) >> 24);
  hash ^= bytes.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
return hashAll(TYPES_AND_VALUES, 42);`,
});

export const xxHash64 = helper({
  name: 'SPARK_XXHASH64',
  parameters: { TYPES_AND_VALUES: 'ARRAY' },
  returns: 'VARCHAR',
  why,
  body: `${HASH_ALL}
const [P1, P2, P3, P4, P5] =
  [0x9e3779b185ebca87n, 0xc2b2ae3d27d4eb4fn, 0x165667b19e3779f9n, 0x85ebca77c2b2ae63n, 0x27d4eb2f165667c5n];
const wrap = (value) => BigInt.asUintN(64, value);
const rotate = (value, bits) => wrap((value << bits) | (wrap(value) >> (64n - bits)));
const round = (lane, word) => wrap(rotate(wrap(lane + word * P2), 31n) * P1);
function hashBytes(bytes, seed) {
  let at = 0;
  const take = (count) => bytes.slice(at, (at += count)).reduceRight((word, byte) => (word << 8n) | BigInt(byte), 0n);
  let hash = seed + P5;
  if (bytes.length >= 32) {
    let lanes = [seed + P1 + P2, seed + P2, seed, seed - P1];
    while (at + 32 <= bytes.length) lanes = lanes.map((lane) => round(lane, take(8)));
    hash = [1n, 7n, 12n, 18n].reduce((sum, bits, index) => sum + rotate(lanes[index], bits), 0n);
    for (const lane of lanes) hash = (hash ^ round(0n, lane)) * P1 + P4;
  }
  hash = wrap(hash + BigInt(bytes.length));
  while (at + 8 <= bytes.length) hash = wrap(rotate(hash ^ round(0n, take(8)), 27n) * P1 + P4);
  if (at + 4 <= bytes.length) hash = wrap(rotate(hash ^ wrap(take(4) * P1), 23n) * P2 + P3);
  while (at < bytes.length) hash = wrap(rotate(hash ^ wrap(take(1) * P5), 11n) * P1);
  hash = wrap((hash ^ (hash >> 33n)) * P2);
  hash = wrap((hash ^ (hash >> 29n)) * P3);
  return hash ^ (hash >> 32n);
}
return String(BigInt.asIntN(64, hashAll(TYPES_AND_VALUES, 42n)));`,
});
