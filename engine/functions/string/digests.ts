import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { bytesToHex, concatBytes, randomBytes } from '@noble/hashes/utils.js';
import { runtimeError } from '../../errors.ts';
import { BINARY, INTEGER, type SqlType } from '../../types/sql-type.ts';
import { fromHex } from '../../values/binary.ts';
import { host, unavailable, type FunctionTable, type Overload } from '../define.ts';
import { integer, optional, text } from '../parameters.ts';
import { bytes, withNative } from './shared.ts';

const SHA2 = new Map<number, (value: Uint8Array) => Uint8Array>([
  [224, sha224],
  [256, sha256],
  [384, sha384],
  [512, sha512],
]);
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

const textOf = (length: number): SqlType => ({ kind: 'VARCHAR', length });

function sha2(value: Uint8Array, bits = 256): Uint8Array {
  const digest = SHA2.get(bits);
  if (!digest)
    throw runtimeError(
      `Invalid parameter value: ${bits}. Reason: the digest size must be 224, 256, 384 or 512`,
      '100050',
    );
  return digest(value);
}

function hexDigest(name: string, digest: (value: Uint8Array) => Uint8Array, length: number): Overload {
  return withNative(
    host([bytes], textOf(length), (value) => bytesToHex(digest(value))),
    ([value]) => (value!.type.kind === 'VARCHAR' ? `${name}(${value!.sql})` : undefined),
  );
}

function md5Half(offset: number): Overload {
  return host([bytes], INTEGER, (value) => BigInt(`0x${bytesToHex(md5(value).subarray(offset, offset + 8))}`));
}

function uuidOf(source: Uint8Array, version: 4 | 5): string {
  const octets = source.slice(0, 16);
  octets[6] = (octets[6]! & 0x0f) | (version << 4);
  octets[8] = (octets[8]! & 0x3f) | 0x80;
  return bytesToHex(octets).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function namedUuid(namespace: string, name: Uint8Array): string {
  if (!UUID.test(namespace)) throw runtimeError(`Invalid UUID: '${namespace}'`);
  return uuidOf(sha1(concatBytes(fromHex(namespace.replaceAll('-', '')), name)), 5);
}

export const DIGESTS: FunctionTable = {
  HASH: unavailable(
    "HASH, whose algorithm is Snowflake's secret,",
    'Use MD5_NUMBER_LOWER64, or run it on a Snowflake account.',
  ),
  'MD5 MD5_HEX': hexDigest('md5', md5, 32),
  MD5_BINARY: host([bytes], BINARY, (value) => md5(value)),
  MD5_NUMBER_LOWER64: md5Half(8),
  MD5_NUMBER_UPPER64: md5Half(0),
  'SHA1 SHA1_HEX': hexDigest('sha1', sha1, 40),
  SHA1_BINARY: host([bytes], BINARY, (value) => sha1(value)),
  'SHA2 SHA2_HEX': host([bytes, optional(integer)], textOf(128), (value, bits) => bytesToHex(sha2(value, bits))),
  SHA2_BINARY: host([bytes, optional(integer)], BINARY, sha2),
  UUID_STRING: [
    host([], textOf(36), () => uuidOf(randomBytes(16), 4), { volatile: true }),
    host([text, bytes], textOf(36), namedUuid),
  ],
};
