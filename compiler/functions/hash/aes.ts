import { computed } from '../../analyze/nodes.ts';
import { Has, type Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, caseWhen, cast, chain, failIf, noted, NULL } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { unsupported } from '../../syntax/errors.ts';
import { BINARY, VARIANT } from '../../types/data-type.ts';
import { constantOf, constantText, requireConstant } from '../constants.ts';
import { rewrite, scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { bytes, text, withDefault } from '../parameters.ts';
import { badConstant, unlessNull } from '../string/shared.ts';

interface Mode {
  readonly name: string;
  readonly padding: string;
  readonly ivBytes: number;
  readonly tagBytes: number;
}

const MODES: readonly Mode[] = [
  { name: 'GCM', padding: 'NONE', ivBytes: 12, tagBytes: 16 },
  { name: 'CBC', padding: 'PKCS', ivBytes: 16, tagBytes: 0 },
  { name: 'ECB', padding: 'PKCS', ivBytes: 0, tagBytes: 0 },
];

const BAD_MODE = [
  'UNSUPPORTED_FEATURE.AES_MODE',
  'AES takes the mode GCM with the padding NONE, or CBC or ECB with PKCS.',
] as const;
const LAYOUT = "Spark keeps the IV, the ciphertext and GCM's tag in one value. Snowflake keeps them apart.";

const common = { expr: bytes, key: bytes, mode: withDefault(text, 'GCM'), padding: withDefault(text, 'DEFAULT') };
const optionalBytes = withDefault(bytes, '');

function modeOf(name: string, padding: string): Mode | undefined {
  return MODES.find(
    (mode) => mode.name === name.toUpperCase() && [mode.padding, 'DEFAULT'].includes(padding.toUpperCase()),
  );
}

function isEmpty(value: Typed): boolean {
  return constantText(value.kind === 'call' && value.function.startsWith('cast') ? value.args[0] : value) === '';
}

/** Spark fails when it is given an IV or authenticated data that the mode has no use for. */
function without(value: Sql, typed: Typed, result: Sql, tries = false): Sql {
  if (isEmpty(typed)) return result;
  const isGiven = sql`LENGTH(${value}) > 0`;
  if (tries) return sql`IFF(${isGiven}, NULL, ${result})`;
  return failIf(isGiven, 'INVALID_PARAMETER_VALUE', 'Only GCM takes authenticated data, and ECB takes no IV.', result);
}

function decrypt(tries: boolean, help: string): FunctionDefinition {
  return scalar({
    help,
    args: { ...common, aad: optionalBytes },
    returns: BINARY,
    nullable: true,
    sql({ expr, key, mode, padding, aad }, { args }) {
      function opened({ name, ivBytes, tagBytes }: Mode): Sql {
        const length = tagBytes ? sql`LENGTH(${expr}) - ${ivBytes + tagBytes}` : undefined;
        const ciphertext = ivBytes ? sql`SUBSTR(${expr}, ${ivBytes + 1}, ${length})` : expr;
        const iv = ivBytes ? sql`LEFT(${expr}, ${ivBytes})` : NULL;
        const extra = tagBytes && !isEmpty(args.aad) ? aad : NULL;
        const tag = tagBytes ? sql`RIGHT(${expr}, ${tagBytes})` : undefined;
        const plain = call(tries ? 'TRY_DECRYPT_RAW' : 'DECRYPT_RAW', ciphertext, key, iv, extra, `AES-${name}`, tag);
        if (tagBytes) return noted(plain, LAYOUT);
        // Java decrypts no bytes to no bytes, where Snowflake looks for padding.
        return without(
          aad,
          args.aad,
          sql`IFF(LENGTH(${expr}) = ${ivBytes} AND ${key} IS NOT NULL, ''::BINARY, ${plain})`,
          tries,
        );
      }
      const [modeText, paddingText] = [constantText(args.mode), constantText(args.padding)];
      const known = modeText && paddingText ? modeOf(modeText, paddingText) : undefined;
      const tests = MODES.map(
        (each) => sql`UPPER(${mode}) = ${each.name} AND UPPER(${padding}) IN (${each.padding}, 'DEFAULT')`,
      );
      const chosen = known ? opened(known) : caseWhen(MODES.map((each, index) => [tests[index]!, opened(each)]));
      const checked = known || tries ? chosen : failIf(sql`NOT ${chain('OR', tests)}`, ...BAD_MODE, chosen);
      return isEmpty(args.aad) ? checked : unlessNull(checked, [aad, args.aad]);
    },
  });
}

let encryptions = 0;

const aesEncrypt = rewrite({
  help: 'Encrypts with AES and a key of 16, 24 or 32 bytes. Without an IV, GCM and CBC use a random one.',
  args: { ...common, iv: optionalBytes, aad: optionalBytes },
  nullable: true,
  to({ expr, key, mode, padding, iv, aad }) {
    const [name, pad] = [mode, padding].map((arg) => requireConstant(arg, 'The mode or padding of aes_encrypt'));
    if ([mode, padding].some((arg) => constantOf(arg) === null)) {
      return computed('aes_encrypt', [], { type: BINARY, emit: () => cast(NULL, 'BINARY') });
    }
    const known = modeOf(String(name), String(pad));
    if (!known) throw badConstant(...BAD_MODE);
    const isRandom = known.ivBytes > 0 && !constantText(iv);
    if (isRandom && (expr.has | key.has | aad.has) & Has.variable) {
      throw unsupported('aes_encrypt with a random IV inside a lambda', 'Pass an IV, or explode the array first.');
    }
    const sealed = computed(`aes ${known.name} ${isRandom ? ++encryptions : ''}`, [expr, key, iv, aad], {
      type: VARIANT,
      emit(lowering) {
        const lower = (arg: Typed): Sql => lowering.sql(arg);
        const start = known.ivBytes && !isEmpty(iv) ? sql`NULLIF(${lower(iv)}, ''::BINARY)` : NULL;
        const extra = known.tagBytes && !isEmpty(aad) ? lower(aad) : NULL;
        let result: Sql = call('ENCRYPT_RAW', lower(expr), lower(key), start, extra, `AES-${known.name}`);
        if (!known.ivBytes) result = without(lower(iv), iv, result);
        if (!known.tagBytes) result = without(lower(aad), aad, result);
        return unlessNull(result, ...[iv, aad].filter((arg) => !isEmpty(arg)).map((arg) => [lower(arg), arg] as const));
      },
    });
    const once = isRandom ? { ...sealed, has: sealed.has | Has.volatile } : sealed;
    const fields = [...(known.ivBytes ? ['iv'] : []), 'ciphertext', ...(known.tagBytes ? ['tag'] : [])];
    return computed('aes_encrypt', [once], {
      type: BINARY,
      emit: (lowering) =>
        noted(
          chain(
            '||',
            fields.map((field) => sql`AS_BINARY(${lowering.sql(once)}[${field}])`),
          ),
          LAYOUT,
        ),
    });
  },
});

export const encryption: Family = {
  aes_encrypt: aesEncrypt,
  aes_decrypt: decrypt(false, 'Decrypts what aes_encrypt made.'),
  try_aes_decrypt: decrypt(true, 'Like aes_decrypt, but gives NULL where that fails.'),
};
