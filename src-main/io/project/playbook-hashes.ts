// Hashes of user-defined playbooks, with which a back-test result detects that one has been edited.
import { createHash } from 'node:crypto';
import type { Playbook } from '../../model/playbook';
import type { OwnPlan } from './own-plans';

const hashCache = new WeakMap<Playbook, string>();

function hashPlaybook(playbook: Playbook): string {
  const hash =
    hashCache.get(playbook) ?? createHash('sha256').update(JSON.stringify(playbook)).digest('hex').slice(0, 16);
  hashCache.set(playbook, hash);
  return hash;
}

/** Returns, by id, the hash of each user-defined playbook followed by its `sourceDate`. */
export function hashOwnPlaybooks(ownPlans: readonly OwnPlan[]): Record<string, string> {
  return Object.fromEntries(
    ownPlans.flatMap(({ id, playbook, sourceDate = '' }) =>
      playbook ? [[id, hashPlaybook(playbook) + sourceDate]] : [],
    ),
  );
}
