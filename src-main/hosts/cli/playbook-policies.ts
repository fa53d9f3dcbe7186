import { extractFirstDayPlaybook } from '../../analyses/standing/first-day';
import { InputError } from '../../util/errors';
import { MONTH_NAMES } from '../../util/time';
import { readPlaybookFile } from '../../io/plant/playbook-file';
import type { OwnPlan } from '../../io/project/own-plans';
import { warn } from './output';
import { readInputFile } from './read-files';

/** Returns whether an entry of `--policies` is a file path. */
export const isPlaybookPath = (text: string): boolean => /\.(csv|txt|xlsx)$/i.test(text);

/**
 * Reads playbook files as policies for a back-test of `month`, or of all months if null. Each `origin` is the file's
 * path.
 */
export async function loadPlaybookPolicies(paths: readonly string[], month: number | null): Promise<OwnPlan[]> {
  const policies: OwnPlan[] = [];
  for (const path of new Set(paths)) {
    const file = await readInputFile(path);
    const imported = readPlaybookFile(file);
    const playbook = extractFirstDayPlaybook(imported.playbook);
    if (!playbook)
      throw new InputError(`${file.name}: it has no whole day from midnight. Use a standing playbook, or a study’s.`);
    imported.warnings.forEach(warn);
    if (imported.playbook.span === 'dated') warn(`${file.name}: its first day is followed on every day.`);
    if (imported.month && imported.month !== month)
      warn(
        `${file.name} was made for the sun of ${MONTH_NAMES[imported.month - 1]}. To test it on that alone, give --month ${imported.month}.`,
      );
    const id = `own-file-${policies.length + 1}`;
    policies.push({ id, name: file.name, origin: path, stepMinutes: playbook.stepMinutes, playbook });
  }
  return policies;
}
