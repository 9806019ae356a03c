import { call, caseWhen, cast, NULL } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { LONG, STRING } from '../../types/data-type.ts';
import { constantNumber } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { helper } from '../helpers.ts';
import { bytes, int } from '../parameters.ts';
import { bytesOrText } from '../string/shared.ts';

/** Each length that Spark takes, and the one that it means. */
const SHA2_BITS = new Map([0, 224, 256, 384, 512].map((bits) => [bits, bits || 256]));

function digest(name: string, help: string): FunctionDefinition {
  return scalar({ help, args: { expr: bytesOrText }, returns: STRING, sql: ({ expr }) => call(name, expr) });
}

const checksum = helper({
  name: 'SPARK_CRC32',
  parameters: { BIN: 'BINARY' },
  returns: 'FLOAT',
  why: 'Snowflake has no CRC-32.',
  body: `
let crc = -1;
for (const byte of BIN) {
  crc ^= byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
}
return ~crc >>> 0;`,
});

const sha1 = digest('SHA1', 'The SHA-1 digest, in hexadecimal.');

export const digests: Family = {
  crc32: scalar({
    help: 'The CRC-32 checksum.',
    args: { expr: bytes },
    returns: LONG,
    sql: ({ expr }) => cast(checksum(expr), 'BIGINT'),
  }),
  md5: digest('MD5', 'The MD5 digest, in hexadecimal.'),
  sha1,
  sha: sha1,
  sha2: scalar({
    help: 'The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal. Any other length but 0 gives NULL.',
    args: { expr: bytesOrText, bitLength: int },
    returns: STRING,
    nullable: true,
    sql({ expr, bitLength }, { args }) {
      const known = constantNumber(args.bitLength);
      if (known === undefined) {
        return caseWhen(
          [...SHA2_BITS].map(([given, bits]) => [sql`${bitLength} = ${given}`, call('SHA2', expr, bits)]),
        );
      }
      return SHA2_BITS.has(known) ? call('SHA2', expr, SHA2_BITS.get(known)) : cast(NULL, 'VARCHAR');
    },
  }),
};
