import { createSavedResultQuery } from '../../app/results.svelte';

export const savedBacktest = createSavedResultQuery('backtest');
