import type { Family } from '../definition.ts';
import { arithmetic } from './arithmetic.ts';
import { epoch } from './epoch.ts';
import { fields } from './fields.ts';
import { make } from './make.ts';
import { periods } from './periods.ts';
import { zones } from './zones.ts';

export const datetimeFunctions: Family = { ...fields, ...arithmetic, ...periods, ...make, ...epoch, ...zones };
