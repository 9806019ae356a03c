import { unsupported } from '../syntax/errors.ts';

/** Settings that change what a query means, each with the one value that we follow and a way round the others. */
const FIXED: Readonly<Record<string, readonly [value: string, wayRound: string]>> = {
  'spark.sql.parser.escapedStringLiterals': ['false', "Write raw strings, as in r'\\d+'."],
  'spark.sql.parser.quotedRegexColumnNames': ['false', 'Use colRegex.'],
  'spark.sql.ansi.doubleQuotedIdentifiers': ['false', 'Put names in backticks.'],
  'spark.sql.groupByOrdinal': ['true', 'Leave constants out of GROUP BY.'],
  'spark.sql.orderByOrdinal': ['true', 'Leave constants out of ORDER BY.'],
  'spark.sql.retainGroupColumns': ['true', 'Drop the keys after the aggregation.'],
  'spark.sql.decimalOperations.allowPrecisionLoss': ['true', 'Cast the operands to fewer digits.'],
  'spark.sql.function.concatBinaryAsString': ['false', 'Cast the arguments to STRING.'],
  'spark.sql.function.eltOutputAsString': ['false', 'Cast the arguments to STRING.'],
  'spark.sql.legacy.statisticalAggregate': ['false', "Use coalesce(…, double('NaN'))."],
  'spark.sql.legacy.negativeIndexInArrayInsert': ['false', 'Subtract 1 from a negative position.'],
  'spark.sql.legacy.followThreeValuedLogicInArrayExists': ['true', 'Use coalesce(exists(…), false).'],
  'spark.sql.legacy.createEmptyCollectionUsingStringType': ['false', 'Cast the empty array or map.'],
  'spark.sql.legacy.castComplexTypesToString.enabled': ['false', 'Build the text with concat_ws.'],
  'spark.sql.legacy.exponentLiteralAsDecimal.enabled': ['false', 'End the number with BD.'],
  'spark.sql.legacy.interval.enabled': ['false', 'Use make_interval.'],
  'spark.sql.legacy.setopsPrecedence.enabled': ['false', 'Put the set operations in brackets.'],
  'spark.sql.legacy.integerGroupingId': ['false', 'Cast grouping_id() to INT.'],
  'spark.sql.legacy.parser.havingWithoutGroupByAsWhere': ['false', 'Write WHERE.'],
  'spark.sql.legacy.typeCoercion.datetimeToString.enabled': ['false', 'Cast the date to STRING.'],
  'spark.sql.legacy.charVarcharAsString': ['false', 'Declare the columns as STRING.'],
};

export function checkFixedSetting(key: string, value: string): void {
  const [followed, wayRound] = Object.hasOwn(FIXED, key) ? FIXED[key]! : [];
  if (wayRound && value.trim().toLowerCase() !== followed) throw unsupported(`Setting ${key} to ${value}`, wayRound);
}
