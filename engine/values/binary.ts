import { runtimeError } from '../errors.ts';

const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0').toUpperCase());
const encoder = new TextEncoder();
const strictDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function toHex(bytes: Uint8Array): string {
  let hex = '';
  for (const byte of bytes) hex += HEX_PAIRS[byte];
  return hex;
}

export function fromHex(hex: string): Uint8Array {
  if (hex.length % 2 || /[^0-9a-f]/i.test(hex)) {
    throw runtimeError(`The following string is not a legal hex-encoded value: '${hex}'`, '100115');
  }
  return Uint8Array.from({ length: hex.length / 2 }, (_, index) => parseInt(hex.slice(2 * index, 2 * index + 2), 16));
}

export function toUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

export function fromUtf8(bytes: Uint8Array): string {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    throw runtimeError(`Invalid UTF8 detected while decoding '${toHex(bytes)}'`, '100116');
  }
}

function fromBase64(text: string): Uint8Array {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    throw runtimeError(`The following string is not a legal base64-encoded value: '${text}'`, '100114');
  }
}

function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

const FORMATS = new Map([
  ['HEX', { read: fromHex, write: toHex }],
  ['BASE64', { read: fromBase64, write: toBase64 }],
  ['UTF8', { read: toUtf8, write: fromUtf8 }],
  ['UTF-8', { read: toUtf8, write: fromUtf8 }],
]);

export function binaryFormat(name: string): { read(text: string): Uint8Array; write(bytes: Uint8Array): string } {
  const format = FORMATS.get(name.toUpperCase());
  if (!format) throw runtimeError(`Invalid binary format string '${name}': Must be 'HEX', 'BASE64', or 'UTF-8'`);
  return format;
}
