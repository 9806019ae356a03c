import { aggregateFunctions } from './aggregate/index.ts';
import { collectionFunctions } from './collection/index.ts';
import { lambdaFunctions } from './collection/lambdas.ts';
import { generators } from './generator/index.ts';
import { windowFunctions } from './window/index.ts';
import type { Family, FunctionDefinition } from './definition.ts';
import { bitwiseFunctions } from './bitwise/index.ts';
import { conditionalFunctions } from './conditional/index.ts';
import { datetimeFunctions } from './datetime/index.ts';
import { mathFunctions } from './math/index.ts';
import { miscFunctions, typeFunctions } from './misc/index.ts';
import { numberFormatFunctions } from './number-format/index.ts';
import { operators } from './operator/index.ts';
import { stringFunctions } from './string/index.ts';
import { regexFunctions } from './regex/index.ts';
import { hashFunctions } from './hash/index.ts';
import { urlFunctions } from './url/index.ts';
import { csvFunctions } from './csv/index.ts';
import { jsonFunctions } from './json/index.ts';
import { variantFunctions } from './variant/index.ts';
import { xmlFunctions } from './xml/index.ts';

/** Every Spark function and operator, under the heading that the documentation lists it by. */
export const FAMILIES: Readonly<Record<string, Family>> = {
  Operator: operators,
  Conditional: conditionalFunctions,
  Mathematical: mathFunctions,
  Bitwise: bitwiseFunctions,
  Conversion: { ...typeFunctions, ...numberFormatFunctions },
  Miscellaneous: miscFunctions,
  Aggregate: aggregateFunctions,
  'Date and time': datetimeFunctions,
  Window: windowFunctions,
  'Array, map and struct': collectionFunctions,
  'Higher-order': lambdaFunctions,
  Generator: generators,
  String: stringFunctions,
  'Regular expression': regexFunctions,
  Hash: hashFunctions,
  URL: urlFunctions,
  JSON: jsonFunctions,
  CSV: csvFunctions,
  Variant: variantFunctions,
  XML: xmlFunctions,
};

export const FUNCTIONS: ReadonlyMap<string, FunctionDefinition> = new Map(
  Object.values(FAMILIES).flatMap((family) => Object.entries(family)),
);
