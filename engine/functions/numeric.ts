import { FLOAT } from '../types/sql-type.ts';
import { native, typeOfArgument, type FunctionTable } from './define.ts';
import { float, numeric } from './parameters.ts';

export const NUMERIC: FunctionTable = {
  ABS: native([numeric], typeOfArgument(0), (value) => `abs(${value})`),
  EXP: native([float], FLOAT, (value) => `exp(${value})`),
};
