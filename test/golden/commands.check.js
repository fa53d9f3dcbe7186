// Pins each command's JSON on synthetic inputs. After an intended change: `npm run test:slow -- test/golden --update`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCliJson, createTempDirectory } from '../support/cli';
import { digestJson } from './digest';

const directory = createTempDirectory();

function writeInput(name, lines) {
  writeFileSync(join(directory, name), `${lines.join('\n')}\n`);
  return join(directory, name);
}

const HOURS = Array.from({ length: 24 }, (_, hour) => hour);
const computeSunShape = (hour) => Math.max(0, 1 - ((hour - 12) / 6) ** 2);
const formatTime = (hour) => `2021-06-01T${String(hour).padStart(2, '0')}:00+00:00`;

const thermalFile = writeInput('thermal.csv', [
  'hour,clear,cloudy',
  ...HOURS.map((hour) => [hour, 720 * computeSunShape(hour), hour % 5 ? 500 * computeSunShape(hour) : 0].join()),
]);
const planFile = writeInput('plan.csv', [
  'time,receiver_mw,cycle_mw',
  '07:00,700,off',
  '12:00,,250',
  '18:00,off,329',
  '21:00,,off',
]);
const weatherFile = writeInput('weather.csv', [
  'period_start,dni_w_m2,air_temp_c,wind_speed_m_s',
  ...HOURS.map((hour) => [formatTime(hour), 900 * computeSunShape(hour + 0.5), 20, 3].join()),
]);
const priceFile = writeInput('prices.csv', [
  'period_start,price',
  ...HOURS.map((hour) => `${formatTime(hour)},${30 + hour}`),
]);
const projectFile = join(import.meta.dirname, '..', 'io', 'project', 'version-3-synthetic.helioplan');

const HOURLY_EXAMPLE = '--example --step-minutes 60';
const QUICK = '--effort quick --milp-seconds 0';
const FIRST_DAYS = '--year 2022 --month 7 --days 4';

/** By the name of the golden file: the flags, then any arguments that are paths. */
const COMMANDS = {
  now: [
    `now --example --horizon-hours 24 --at 2022-07-15T09:00 --storage-percent 40 --effort quick --declaration-minutes 30`,
  ],
  'now-hybrid': [`now ${HOURLY_EXAMPLE} --at 2022-01-15T06:00 --plant hybrid --no-fixed-plan`],
  yesterday: ['yesterday', projectFile],
  playbook: [`playbook ${HOURLY_EXAMPLE} --year 2024 --month 7`],
  backtest: [
    `backtest ${HOURLY_EXAMPLE} ${FIRST_DAYS} --effort quick --declare --policies playbook,scenarios,typical,rule,perfect`,
  ],
  'backtest-hybrid': [`backtest ${HOURLY_EXAMPLE} ${FIRST_DAYS} --plant hybrid --policies playbook,rule,perfect`],
  yield: [`yield ${HOURLY_EXAMPLE}`],
  'yield-hybrid': [`yield ${HOURLY_EXAMPLE} --plant hybrid`],
  'what-if': [`what-if ${HOURLY_EXAMPLE} --sweep storage.hours --values 8,12 --methods h3 --horizon-hours 24`],
  check: ['check --example --fit --worth'],
  study: [`study ${HOURLY_EXAMPLE} --horizon-hours 24 --scenarios 4 ${QUICK}`],
  risk: [`risk ${HOURLY_EXAMPLE} --horizon-hours 24 --weights 0,0.5 --effort quick`],
  plan: [`plan --method smilp ${QUICK} --thermal`, thermalFile],
  simulate: ['simulate --trace --thermal', thermalFile, '--plan', planFile],
  'inspect-weather': ['inspect --latitude 30 --longitude 0 --utc-offset 0', weatherFile],
  'inspect-prices': ['inspect --utc-offset 0', priceFile],
};

it.each(Object.entries(COMMANDS))('prints the golden JSON of %s', async (name, [flags, ...paths]) => {
  await expect(digestJson(runCliJson(...flags.split(' '), ...paths))).toMatchFileSnapshot(`commands/${name}.txt`);
});
