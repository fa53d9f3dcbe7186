import type { AnalysisKind, ProjectView } from '../../src-main/app/contract';
import { discardDrafts, reportBlockingDraft } from './drafts';

const RESULT_ROUTES: Record<AnalysisKind, [screen: string, tab?: string]> = {
  now: ['start'],
  check: ['check'],
  backtest: ['backtest'],
  yield: ['yield'],
  whatIf: ['what-if'],
  study: ['study', 'compare'],
  risk: ['study', 'risk'],
};

class Navigation {
  /** An id in `screens/index.ts`. */
  screen = $state('start');
  /** The requested tab. If undefined, the screen selects its default. */
  tab = $state<string>();

  go(screen: string, tab?: string): void {
    if (!reportBlockingDraft()) [this.screen, this.tab] = [screen, tab];
  }

  /**
   * Navigates to the screen of the latest result, or to the next set-up step if there is none. After a daily plan that
   * is the Start screen, which offers today's plan.
   */
  resume(project: ProjectView | null): void {
    discardDrafts();
    if (!project) return this.go('start');
    const [latest] = Object.entries(project.results).sort(([, a], [, b]) => b.madeAt.localeCompare(a.madeAt));
    if (latest) this.go(...RESULT_ROUTES[latest[0] as AnalysisKind]);
    else this.go(project.weather ? 'playbooks' : 'plant');
  }
}

export const navigation = new Navigation();
