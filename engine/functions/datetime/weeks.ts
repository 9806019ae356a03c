import type { Settings } from '../../settings.ts';
import { civilDate, daysOf, isoWeekday } from '../../values/calendar.ts';

export type WeekRules = Pick<Settings, 'WEEK_START' | 'WEEK_OF_YEAR_POLICY'>;

export const ISO_WEEKS: WeekRules = { WEEK_START: 1, WEEK_OF_YEAR_POLICY: 0 };

export function startOfWeek(days: number, { WEEK_START }: WeekRules): number {
  return days - ((isoWeekday(days) - (WEEK_START || 1) + 7) % 7);
}

/** WEEK_START = 0 starts weeks on Monday, yet numbers the days from Sunday = 0. */
export function dayOfWeek(days: number, rules: WeekRules): number {
  return rules.WEEK_START === 0 ? isoWeekday(days) % 7 : days - startOfWeek(days, rules) + 1;
}

/** By default a week belongs to the year that has four of its days. */
export function yearOfWeek(days: number, rules: WeekRules): number {
  return civilDate(rules.WEEK_OF_YEAR_POLICY === 1 ? days : startOfWeek(days, rules) + 3).year;
}

export function startOfFirstWeek(year: number, rules: WeekRules): number {
  return startOfWeek(daysOf(year, 1, rules.WEEK_OF_YEAR_POLICY === 1 ? 1 : 4), rules);
}

export function weekOfYear(days: number, rules: WeekRules): number {
  return Math.floor((days - startOfFirstWeek(yearOfWeek(days, rules), rules)) / 7) + 1;
}
