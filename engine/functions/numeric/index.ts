import type { FunctionTable } from '../define.ts';
import { BITWISE } from './bitwise.ts';
import { CONVERSION } from './conversion.ts';
import { EXACT } from './exact.ts';
import { RANDOM } from './random.ts';
import { REAL } from './real.ts';
import { ROUNDING } from './rounding.ts';

export const NUMERIC: FunctionTable = { ...EXACT, ...ROUNDING, ...REAL, ...BITWISE, ...RANDOM, ...CONVERSION };
