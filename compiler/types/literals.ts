/** How Spark reads dates, timestamps and intervals from text, and prints intervals. Bad text gives `undefined`. */
export { parseDate, parseTimestamp, parseTimestampParts, parseZone } from './datetime-text.ts';
export { intervalText, parseInterval, parseUnitsInterval, type IntervalType } from './interval-text.ts';
