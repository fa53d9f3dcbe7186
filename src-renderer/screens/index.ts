import type { Component } from 'svelte';
import type { AnalysisKind } from '../../src-main/app/contract';
import type { IconName } from '../controls/Icon.svelte';
import Backtest from './backtest/Backtest.svelte';
import Check from './check/Check.svelte';
import Now from './now/Now.svelte';
import Plant from './plant/Plant.svelte';
import Playbooks from './playbook/Playbooks.svelte';
import Start from './start/Start.svelte';
import Study from './study/Study.svelte';
import Weather from './weather/Weather.svelte';
import WhatIf from './what-if/WhatIf.svelte';
import Yield from './yield/Yield.svelte';

export interface ScreenEntry {
  id: string;
  title: string;
  /** The sidebar heading that the screen is listed under. */
  group?: string;
  icon: IconName;
  component: Component;
  /** The id of the next screen in the workflow. */
  next?: string;
  /** The analyses that the screen runs and shows, the primary one first. */
  kinds?: AnalysisKind[];
  /** Overrides, by tab, the kind of result shown. Null means that the tab shows the current inputs. */
  tabs?: Record<string, AnalysisKind | null>;
}

/** In the sidebar's order. Only the first shows without a project. */
// prettier-ignore
export const SCREENS: ScreenEntry[] = [
  { id: 'start', title: 'Start', icon: 'home', component: Start },
  { id: 'plant', title: 'Plant', group: 'Set up', icon: 'tower', component: Plant, next: 'weather' },
  { id: 'weather', title: 'Weather and prices', group: 'Set up', icon: 'sun', component: Weather, next: 'playbooks' },
  { id: 'check', title: 'Check against log', group: 'Set up', icon: 'gauge', component: Check, kinds: ['check'] },
  { id: 'now', title: 'Today', group: 'Operate', icon: 'clock', component: Now, kinds: ['now'] },
  { id: 'playbooks', title: 'Playbooks', group: 'Operate', icon: 'book', component: Playbooks },
  { id: 'backtest', title: 'Back-test', group: 'Evaluate', icon: 'calendar', component: Backtest, kinds: ['backtest'] },
  { id: 'yield', title: 'Yield', group: 'Evaluate', icon: 'sum', component: Yield, kinds: ['yield'] },
  { id: 'what-if', title: 'What-if', group: 'Evaluate', icon: 'sliders', component: WhatIf, kinds: ['whatIf'] },
  { id: 'study', title: 'Study', group: 'Evaluate', icon: 'curve', component: Study, kinds: ['study', 'risk'], tabs: { scenarios: null, run: null, risk: 'risk' } },
];
