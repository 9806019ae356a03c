import { cbc, cfb, ctr, ecb, gcm } from '@noble/ciphers/aes.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes, randomBytes } from '@noble/hashes/utils.js';
import { orNull, runtimeError } from '../../errors.ts';
import { BINARY, VARIANT } from '../../types/sql-type.ts';
import type { Value } from '../../values/value.ts';
import { host, type FunctionTable, type Overload } from '../define.ts';
import { binary, nullable, only, optional, text } from '../parameters.ts';
import { bytes } from './shared.ts';

type Bytes = Uint8Array;

interface Cipher {
  encrypt(plain: Bytes): Bytes;
  decrypt(sealed: Bytes): Bytes;
}

interface Mode {
  readonly ivBytes: number;
  readonly tagBytes: number;
  readonly cipher: (key: Bytes, iv: Bytes, options: { aad?: Bytes; disablePadding: boolean }) => Cipher;
}

const BLOCK = 16;
const NOTHING = new Uint8Array();

/** OFB's key stream is what CBC makes of zeros. */
function ofb(key: Bytes, iv: Bytes): Cipher {
  const mix = (data: Bytes) => {
    const stream = cbc(key, iv).encrypt(new Uint8Array(data.length));
    return data.map((byte, index) => byte ^ stream[index]!);
  };
  return { encrypt: mix, decrypt: mix };
}

const MODES = new Map<string, Mode>([
  ['GCM', { ivBytes: 12, tagBytes: BLOCK, cipher: (key, iv, { aad }) => gcm(key, iv, aad) }],
  ['CBC', { ivBytes: BLOCK, tagBytes: 0, cipher: (key, iv, { disablePadding }) => cbc(key, iv, { disablePadding }) }],
  ['ECB', { ivBytes: 0, tagBytes: 0, cipher: (key, _, { disablePadding }) => ecb(key, { disablePadding }) }],
  ['CTR', { ivBytes: BLOCK, tagBytes: 0, cipher: (key, iv) => ctr(key, iv) }],
  ['CFB', { ivBytes: BLOCK, tagBytes: 0, cipher: (key, iv) => cfb(key, iv) }],
  ['OFB', { ivBytes: BLOCK, tagBytes: 0, cipher: ofb }],
]);

function methodOf(method = 'AES'): Mode & { disablePadding: boolean } {
  const match = /^AES(?:-(\w+))?(?:\s*\/PAD:\s*(PKCS|NONE))?$/.exec(method.toUpperCase());
  const mode = match && MODES.get(match[1] ?? 'GCM');
  if (!mode) throw runtimeError(`Malformed encryption method parameter: ${method}`, '100310');
  return { ...mode, disablePadding: match[2] === 'NONE' };
}

function apply(direction: keyof Cipher, data: Bytes, key: Bytes, iv: Bytes, aad?: Bytes, method?: string): Bytes {
  const { ivBytes, tagBytes, cipher, disablePadding } = methodOf(method);
  if (![16, 24, 32].includes(key.length))
    throw runtimeError(`Key size of ${key.length * 8} bits not found for encryption algorithm AES`, '100305');
  if (ivBytes && iv.length !== ivBytes)
    throw runtimeError(`IV/Nonce of size ${iv.length * 8} bits needs to be of size of ${ivBytes * 8} bits`, '100306');
  if (aad?.length && !tagBytes) throw runtimeError(`Encryption mode ${method} does not support AAD`, '100307');
  try {
    return cipher(key, iv, { aad, disablePadding })[direction](data);
  } catch {
    if (direction === 'encrypt')
      throw runtimeError('Data size needs to be a multiple of the block size (16 bytes) when padding is disabled');
    throw runtimeError('Decryption failed. Check encrypted data, key, AAD, or AEAD tag.', '100311');
  }
}

function encryptRaw(plain: Bytes, key: Bytes, given?: Bytes, aad?: Bytes, method?: string): Map<string, Value> {
  const { ivBytes, tagBytes } = methodOf(method);
  const iv = given ?? randomBytes(ivBytes);
  const sealed = apply('encrypt', plain, key, iv, aad, method);
  const end = sealed.length - tagBytes;
  const parts = new Map<string, Value>([
    ['iv', ivBytes ? iv : null],
    ['ciphertext', sealed.slice(0, end)],
  ]);
  return tagBytes ? parts.set('tag', sealed.slice(end)) : parts;
}

function decryptRaw(sealed: Bytes, key: Bytes, iv?: Bytes, aad?: Bytes, method?: string, tag?: Bytes): Bytes {
  const { tagBytes } = methodOf(method);
  if (tagBytes && tag?.length !== tagBytes)
    throw runtimeError(`The encryption mode needs an AEAD tag of ${tagBytes} bytes`, '100309');
  return apply('decrypt', concatBytes(sealed, tagBytes ? tag! : NOTHING), key, iv ?? NOTHING, aad, method);
}

// Snowflake does not say how it derives a key from a passphrase, so only this engine can read what ENCRYPT makes here.
function encrypt(plain: Bytes, passphrase: Bytes, aad?: Bytes, method?: string): Bytes {
  const iv = randomBytes(methodOf(method).ivBytes);
  return concatBytes(iv, apply('encrypt', plain, sha256(passphrase), iv, aad, method));
}

function decrypt(sealed: Bytes, passphrase: Bytes, aad?: Bytes, method?: string): Bytes {
  const { ivBytes } = methodOf(method);
  return apply('decrypt', sealed.slice(ivBytes), sha256(passphrase), sealed.slice(0, ivBytes), aad, method);
}

const extra = optional(nullable(binary));
const method = optional(text);
/** The method may stand where the authenticated data would. */
const methodOnly = only(text, 'VARCHAR');
const random = { volatile: true };

type Guard = (action: () => Bytes) => Bytes | undefined;

function decryptions(guard: Guard): { plain: Overload; raw: Overload[] } {
  return {
    plain: host([binary, bytes, optional(nullable(bytes)), method], BINARY, (...args) => guard(() => decrypt(...args))),
    raw: [
      host([binary, binary, nullable(binary), methodOnly], BINARY, (sealed, key, iv, name) =>
        guard(() => decryptRaw(sealed, key, iv, undefined, name)),
      ),
      host([binary, binary, nullable(binary), extra, method, extra], BINARY, (...args) =>
        guard(() => decryptRaw(...args)),
      ),
    ],
  };
}

const [strict, tried] = [decryptions((action) => action()), decryptions(orNull)];

export const ENCRYPTION: FunctionTable = {
  ENCRYPT: host([bytes, bytes, optional(nullable(bytes)), method], BINARY, encrypt, random),
  ENCRYPT_RAW: [
    host(
      [binary, binary, nullable(binary), methodOnly],
      VARIANT,
      (plain, key, iv, name) => encryptRaw(plain, key, iv, undefined, name),
      random,
    ),
    host([binary, binary, nullable(binary), extra, method], VARIANT, encryptRaw, random),
  ],
  DECRYPT: strict.plain,
  DECRYPT_RAW: strict.raw,
  TRY_DECRYPT: tried.plain,
  TRY_DECRYPT_RAW: tried.raw,
};
