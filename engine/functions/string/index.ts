import type { FunctionTable } from '../define.ts';
import { EDITING } from './editing.ts';
import { FINDING } from './finding.ts';
import { PARTS } from './parts.ts';

export const STRING: FunctionTable = { ...EDITING, ...FINDING, ...PARTS };
