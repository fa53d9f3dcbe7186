// Actions on the user's plans and playbooks. Each is one undoable edit.
import type { DocumentEdit, OwnPlan } from '../../../src-main/app/contract';
import type { BacktestRequest } from '../../../src-main/analyses/backtest/request';
import { METHODS } from '../../../src-main/optimization/methods/catalogue';
import type { Playbook } from '../../../src-main/model/playbook';
import { callChannel } from '../../app/bridge';
import { navigation } from '../../app/navigation.svelte';
import { runWithErrorNotice } from '../../app/notices.svelte';
import { prompts } from '../../app/questions.svelte';
import { confirmReplaceBacktest } from '../../app/start-analysis';
import { app } from '../../app/state.svelte';
import { listBacktestYears } from '../backtest/testing-years';
import { createUserPlan, type UserPlanInit } from './editing';

const METHOD_NAMES = Object.entries(METHODS).map(([id, { name }]) => ({ id, name }));

const createUniquePlan = (init: UserPlanInit, excludedId?: string): OwnPlan =>
  createUserPlan([...METHOD_NAMES, ...app.document.ownPlans.filter(({ id }) => id !== excludedId)], init);

/** Adds a user plan, and returns its id. */
export function addUserPlan(undoLabel: string, init: UserPlanInit): string {
  const userPlan = createUniquePlan(init);
  void app.edit(undoLabel, { ownPlans: [...app.document.ownPlans, userPlan] });
  return userPlan.id;
}

export function updateUserPlan(undoLabel: string, id: string, changes: Partial<OwnPlan>): void {
  const ownPlans = app.document.ownPlans.map((userPlan) =>
    userPlan.id === id ? ({ ...userPlan, ...changes } as OwnPlan) : userPlan,
  );
  void app.edit(undoLabel, { ownPlans });
}

export async function renameUserPlan(userPlan: OwnPlan): Promise<void> {
  const noun = userPlan.playbook ? 'playbook' : 'plan';
  const answer = await prompts.ask({
    title: `Rename the ${noun}`,
    text: 'The name shows in every chart and table.',
    choices: ['Rename'],
    field: { label: 'Name', value: userPlan.name },
  });
  if (answer)
    updateUserPlan(`renaming the ${noun}`, userPlan.id, {
      name: createUniquePlan({ ...userPlan, name: answer.text }, userPlan.id).name,
    });
}

function createBacktestEdit(change: Partial<BacktestRequest>): DocumentEdit {
  const { requests } = app.document;
  return { requests: { ...requests, backtest: { ...requests.backtest, ...change } } };
}

export function removeUserPlan({ id, name }: Pick<OwnPlan, 'id' | 'name'>): void {
  const remainingPolicies = app.document.requests.backtest.policies.filter((policy) => policy !== id);
  void app.edit(`deleting ${name}`, {
    ownPlans: app.document.ownPlans.filter((userPlan) => userPlan.id !== id),
    ...createBacktestEdit({ policies: remainingPolicies.length ? remainingPolicies : ['playbook', 'rule', 'perfect'] }),
  });
}

/**
 * Returns the period in which a playbook is back-tested: its month in every testing year, or one whole year if it has
 * no month.
 */
export function getTrialPeriod({ month }: OwnPlan): Pick<BacktestRequest, 'year' | 'month'> {
  if (month) return { year: null, month };
  return { year: app.document.requests.backtest.year ?? listBacktestYears(app.project).at(-1) ?? null, month: null };
}

/**
 * Back-tests `dailyPlaybook` against the optimised playbook. If it is the first day of a dated playbook, it is stored
 * as a new user plan.
 */
export async function backtestUserPlaybook(userPlan: OwnPlan, dailyPlaybook: Playbook): Promise<void> {
  const { ownPlans } = app.document;
  const hasSamePlaybook = ({ playbook }: OwnPlan): boolean =>
    JSON.stringify(playbook) === JSON.stringify(dailyPlaybook);
  const copy = {
    ...userPlan,
    plan: undefined,
    playbook: dailyPlaybook,
    name: `${userPlan.name}, daily`,
    origin: `Day 1 of ${userPlan.name}.`,
  };
  const testedPlan = [userPlan, ...ownPlans].find(hasSamePlaybook) ?? createUniquePlan(copy);
  const trial = { ...getTrialPeriod(userPlan), days: null, policies: ['playbook', testedPlan.id, 'rule', 'perfect'] };
  if (!(await confirmReplaceBacktest({ ...app.document.requests.backtest, ...trial }))) return;
  await app.edit(`setting up the back-test of ${userPlan.name}`, {
    ownPlans: ownPlans.some(({ id }) => id === testedPlan.id) ? ownPlans : [...ownPlans, testedPlan],
    ...createBacktestEdit(trial),
  });
  navigation.go('backtest');
  await runWithErrorNotice(() => callChannel('job.start', { kind: 'backtest' }));
}
