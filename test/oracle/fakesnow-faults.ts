/** Where fakesnow departs from the page that Snowflake has for a function. Consulted only when the rows differ. */
const FAULTS: readonly (readonly [RegExp, string])[] = [
  [/\bTO_(VAR)?CHAR\(/, 'TO_CHAR ignores most formats'],
  [/\bTRY_TO_DATE\([^]*\b(MON|MMMM)\b/, 'TRY_TO_DATE misreads the names of months'],
  [/\b[LR]?TRIM\(/, 'TRIM ignores its side and its characters'],
  [/\bOUTER => TRUE/, 'FLATTEN ignores OUTER'],
  [/\bBITSHIFT(LEFT|RIGHT)\([^]*,\s+BITAND\(/, 'BITAND loses its brackets as the count of a shift'],
  [/\bM(IN|AX)_BY\(/, 'MIN_BY and MAX_BY skip a row whose returned value is NULL'],
  [/\bTIME_SLICE\(/, 'TIME_SLICE does not count from 1970'],
  [/\bTRUNC\([^]* \/ [^]*\|\|/, 'a quotient of two NUMBERs is a FLOAT'],
  [/ \/ \d+\.\d/, 'a quotient of two NUMBERs is a FLOAT'],
  [/\bTO_JSON\(/, 'TO_JSON orders keys and writes escapes in its own way, which the page leaves open'],
  [/\bUPPER\('[^']*ß/, 'UPPER changes one character at a time'],
];

export function fakesnowFault(sql: string): string | undefined {
  return FAULTS.find(([pattern]) => pattern.test(sql))?.[1];
}
