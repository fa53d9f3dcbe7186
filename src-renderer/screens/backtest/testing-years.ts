import type { BacktestRequest } from '../../../src-main/analyses/backtest/request';
import { getDefaultTestFromYear } from '../../../src-main/analyses/inputs/years';
import type { ProjectView } from '../../../src-main/app/contract';
import { range, sum } from '../../../src-main/util/numbers';
import { getDaysInMonth } from '../../../src-main/util/time';
import { listSplitYears, listTestingYears } from '../../../src-main/weather/data-years';

/** Returns the testing years that a back-test can simulate. Each needs at least one earlier year to plan from. */
export function listBacktestYears({ weather, document }: ProjectView): number[] {
  if (!weather || weather.typicalYear) return [];
  const firstTestingYear = document.settings.testFromYear ?? getDefaultTestFromYear(listSplitYears(weather.years));
  return listTestingYears(weather.years, firstTestingYear).filter((year) => year > listSplitYears(weather.years)[0]);
}

/** Returns an upper bound on the number of days that the back-test simulates. */
export function countMaxBacktestDays({ year, month, days }: BacktestRequest, years: number[]): number {
  const months = month === null ? range(12).map((i) => i + 1) : [month];
  const totalDays = sum(
    (year === null ? years : [year]).flatMap((testingYear) =>
      months.map((monthNumber) => getDaysInMonth(testingYear, monthNumber)),
    ),
  );
  return Math.min(totalDays, days ?? totalDays);
}
