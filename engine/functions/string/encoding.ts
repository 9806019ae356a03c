import { unzlibSync, zlibSync, type ZlibOptions } from 'fflate';
import snappy from 'snappyjs';
import { orNull, runtimeError, unsupported } from '../../errors.ts';
import { BINARY, VARCHAR } from '../../types/sql-type.ts';
import { binaryFormat, fromHex, fromUtf8, toHex } from '../../values/binary.ts';
import { host, type FunctionTable } from '../define.ts';
import { binary, integer, only, optional, text, type Parameter } from '../parameters.ts';
import { bytes } from './shared.ts';

const base64 = binaryFormat('BASE64');
const STANDARD_ALPHABET = '+/=';

/** The characters for 62, 63 and padding. */
function alphabetOf(given = ''): string {
  const alphabet = given + STANDARD_ALPHABET.slice(given.length);
  if (/^[ -/:-@[-`{-~]{3}$/.test(alphabet) && new Set(alphabet).size === 3) return alphabet;
  throw runtimeError(
    `Invalid base64 alphabet '${given}': it takes up to three different ASCII characters that are not letters or digits`,
  );
}

function encodeBase64(value: Uint8Array, lineLength = 0, given?: string): string {
  if (lineLength < 0)
    throw runtimeError(
      `Invalid parameter value: ${lineLength}. Reason: the line length must not be negative`,
      '100050',
    );
  const alphabet = alphabetOf(given);
  const encoded = base64.write(value).replace(/[+/=]/g, (sign) => alphabet[STANDARD_ALPHABET.indexOf(sign)]!);
  return lineLength && lineLength < encoded.length
    ? encoded.match(new RegExp(`.{1,${lineLength}}`, 'g'))!.join('\n')
    : encoded;
}

function decodeBase64(encoded: string, given?: string): Uint8Array {
  const alphabet = alphabetOf(given);
  const standard = encoded
    .replace(/[\r\n]/g, '')
    .replace(/[^a-z\d]/gi, (sign) => STANDARD_ALPHABET[alphabet.indexOf(sign)] ?? '!');
  const decoded = standard.length % 4 ? undefined : orNull(() => base64.read(standard));
  if (!decoded) throw runtimeError(`The following string is not a legal base64-encoded value: '${encoded}'`, '100114');
  return decoded;
}

function encodeHex(value: Uint8Array, upper = 1): string {
  if (upper !== 0 && upper !== 1)
    throw runtimeError(`Invalid parameter value: ${upper}. Reason: the case must be 0 or 1`, '100050');
  return upper ? toHex(value) : toHex(value).toLowerCase();
}

function decoders(
  name: string,
  options: readonly Parameter<string | undefined>[],
  decode: (encoded: string, option?: string) => Uint8Array,
): FunctionTable {
  const parameters = [text, ...options] as const;
  return {
    [`${name}_BINARY`]: host(parameters, BINARY, (encoded, option) => decode(encoded, option)),
    [`${name}_STRING`]: host(parameters, VARCHAR, (encoded, option) => fromUtf8(decode(encoded, option))),
    [`TRY_${name}_BINARY`]: host(parameters, BINARY, (encoded, option) => orNull(() => decode(encoded, option))),
    [`TRY_${name}_STRING`]: host(parameters, VARCHAR, (encoded, option) =>
      orNull(() => fromUtf8(decode(encoded, option))),
    ),
  };
}

function compression(method: string): { isZlib: boolean; level: ZlibOptions['level'] } {
  const [, name, level] = /^(SNAPPY|ZLIB|ZSTD|BZ2)(?:\((\d+)\))?$/.exec(method.trim().toUpperCase()) ?? [];
  if (!name) throw runtimeError(`Unknown compression method '${method}'`, '100194');
  if (name === 'ZSTD' || name === 'BZ2')
    throw unsupported(`${name} compression in the local engine`, 'Use SNAPPY or ZLIB.');
  return { isZlib: name === 'ZLIB', level: Math.min(Number(level) || 6, 9) as ZlibOptions['level'] };
}

function compress(value: Uint8Array, method: string): Uint8Array {
  const { isZlib, level } = compression(method);
  return isZlib ? zlibSync(value, { level }) : snappy.compress(value);
}

const MAX_BINARY_LENGTH = 67_108_864;

function decompress(value: Uint8Array, method: string): Uint8Array {
  const { isZlib } = compression(method);
  try {
    return isZlib ? unzlibSync(value) : snappy.uncompress(value, MAX_BINARY_LENGTH);
  } catch {
    throw runtimeError(`Can't decompress the value with the method '${method}'`, '100195');
  }
}

export const ENCODING: FunctionTable = {
  BASE64_ENCODE: [
    host([bytes, only(text, 'VARCHAR')], VARCHAR, (value, option) =>
      /^\d+$/.test(option) ? encodeBase64(value, Number(option)) : encodeBase64(value, 0, option),
    ),
    host([bytes, optional(integer), optional(text)], VARCHAR, encodeBase64),
  ],
  HEX_ENCODE: host([bytes, optional(integer)], VARCHAR, encodeHex),
  ...decoders('BASE64_DECODE', [optional(text)], decodeBase64),
  ...decoders('HEX_DECODE', [], fromHex),
  COMPRESS: host([bytes, text], BINARY, compress),
  DECOMPRESS_BINARY: host([binary, text], BINARY, decompress),
  DECOMPRESS_STRING: host([binary, text], VARCHAR, (value, method) => fromUtf8(decompress(value, method))),
};
