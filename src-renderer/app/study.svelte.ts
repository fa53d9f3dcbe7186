import { evaluateStudy } from '../../src-main/analyses/study/evaluation';
import { createRecommendation } from '../../src-main/analyses/study/recommendation';
import { withOwnPlans } from '../../src-main/app/contract';
import { createSavedResultQuery } from './results.svelte';
import { app } from './state.svelte';

const savedStudy = createSavedResultQuery('study');

/** The open project's study. Derived values are computed lazily, and cached until their inputs change. */
class StudyState {
  readonly #ownPlans = $derived(app.hasProject ? app.document.ownPlans : []);
  /** The stored result, without the user's plans. */
  readonly saved = $derived(savedStudy.value);
  readonly result = $derived(this.saved && withOwnPlans(this.saved, this.#ownPlans));
  readonly evaluation = $derived(this.result && evaluateStudy(this.result));
  readonly recommendation = $derived(this.evaluation && createRecommendation(this.evaluation));
  /** The best of the methods' plans. It excludes the user's plans, so editing those does not recompute it. */
  readonly bestMethod = $derived(
    this.saved && createRecommendation(evaluateStudy({ ...this.saved, perfect: undefined })),
  );
  /** The plan that is selected on the plan screen. */
  planId = $state<string>();
}

export const study = new StudyState();
