import { runtimeError } from '../../errors.ts';
import { OBJECT } from '../../types/sql-type.ts';
import { decimal } from '../../values/decimal.ts';
import type { Value } from '../../values/value.ts';
import { host, type FunctionTable } from '../define.ts';
import { integer, optional, text } from '../parameters.ts';

/** The fields of a parsed address, or why it could not be parsed. */
type Parsed = Record<string, Value> | string;

export interface Network {
  readonly host: string;
  readonly bits: 32 | 128;
  readonly address: bigint;
  readonly prefix: number | undefined;
  readonly first: bigint;
  readonly last: bigint;
}

function ipv4Hex(address: string): string | undefined {
  if (!/^\d{1,3}(\.\d{1,3}){3}$/.test(address)) return undefined;
  const hex = address
    .split('.')
    .map((part) => Number(part).toString(16).padStart(2, '0'))
    .join('');
  return hex.length === 8 ? hex : undefined;
}

function ipv6Hex(address: string): string | undefined {
  const plain = address.replace(/(?<=:)\d+\..*$/, (tail) => ipv4Hex(tail)?.replace(/^..../, '$&:') ?? '?');
  const [head = [], tail, ...more] = plain.split('::').map((half) => (half ? half.split(':') : []));
  const omitted = 8 - head.length - (tail?.length ?? 0);
  if (more.length > 0 || (tail ? omitted < 1 : omitted !== 0)) return undefined;
  const groups = [...head, ...Array<string>(omitted).fill('0'), ...(tail ?? [])];
  return groups.every((group) => /^[\da-f]{1,4}$/i.test(group))
    ? groups.map((group) => group.padStart(4, '0')).join('')
    : undefined;
}

/** Reads an IP address with an optional prefix length. */
export function networkOf(written: string): Network | undefined {
  const [, host = '', length] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(written) ?? [];
  const [bits, hex] = host.includes(':') ? ([128, ipv6Hex(host)] as const) : ([32, ipv4Hex(host)] as const);
  const prefix = length === undefined ? undefined : Number(length);
  if (!hex || (prefix ?? 0) > bits) return undefined;
  const [address, free] = [BigInt(`0x${hex}`), (1n << BigInt(bits - (prefix ?? bits))) - 1n];
  return { host, bits, address, prefix, first: address & ~free, last: address | free };
}

function parseIp(written: string, type: string): Parsed {
  const kind = type.toLowerCase();
  if (kind !== 'inet' && kind !== 'cidr')
    throw runtimeError(`Invalid IP address type '${type}': it must be INET or CIDR`);
  const network = networkOf(written);
  if (!network) return `Invalid IP address '${written}'`;
  const { host, bits, address, prefix, first, last } = network;
  if (kind === 'cidr' && address !== first)
    return `Invalid CIDR value '${written}': it has bits set to the right of the mask`;
  const name = bits === 32 ? 'ipv4' : 'hex_ipv6';
  const shown = (value: bigint) => (bits === 32 ? decimal(value) : value.toString(16).toUpperCase().padStart(32, '0'));
  const aligned = address << BigInt(128 - bits);
  return {
    family: decimal(bits === 32 ? 4 : 6),
    host,
    ip_fields: [96n, 64n, 32n, 0n].map((shift) => decimal(BigInt.asUintN(32, aligned >> shift))),
    ip_type: kind,
    [name]: shown(address),
    ...(prefix !== undefined && { [`${name}_range_start`]: shown(first), [`${name}_range_end`]: shown(last) }),
    netmask_prefix_length: prefix === undefined ? null : decimal(prefix),
    snowflake$type: 'ip_address',
  };
}

const URL_PARTS =
  /^([a-z][a-z\d+.-]*):(?:\/\/([^/?#]*?)(?::(\d*))?(?:\/|(?=[?#]|$)))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;

function parseUrl(url: string): Parsed {
  const match = URL_PARTS.exec(url);
  if (!match) return 'scheme not specified';
  const [scheme, host, port, path, query, fragment] = match.slice(1).map((part: string | undefined) => part ?? null);
  const pairs = query
    ?.split('&')
    .filter(Boolean)
    .map((pair): [string, Value] => {
      const at = pair.indexOf('=');
      return at < 0 ? [pair, null] : [pair.slice(0, at), pair.slice(at + 1)];
    });
  return {
    scheme: scheme!,
    host: host!,
    port: port!,
    path: path!,
    query: query!,
    fragment: fragment!,
    parameters: pairs ? new Map(pairs) : null,
  };
}

function outcome(what: string, parsed: Parsed, permissive = 0): Value {
  if (typeof parsed !== 'string') return new Map(Object.entries(parsed));
  if (!permissive) throw runtimeError(`Error parsing ${what}: ${parsed}`, what === 'URL' ? '100139' : undefined);
  return new Map([['error', parsed]]);
}

export const ADDRESSES: FunctionTable = {
  PARSE_IP: host([text, text, optional(integer)], OBJECT, (address, type, permissive) =>
    outcome('IP', parseIp(address, type), permissive),
  ),
  PARSE_URL: host([text, optional(integer)], OBJECT, (url, permissive) => outcome('URL', parseUrl(url), permissive)),
};
