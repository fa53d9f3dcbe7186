import { InputError, isInputError } from '../../util/errors';
import { range } from '../../util/numbers';
import { MONTH_NAMES } from '../../util/time';
import { createPlantModel } from '../../model/plant-model';
import { getPriceHistory, recordInputs, type Inputs } from '../inputs/inputs';
import type { Progress } from '../../util/progress';
import { runStudy, listStudyJobs, type StudyHooks } from '../study/study';
import { formatExact } from '../../util/table';
import { getPvSourceFractions } from '../../weather/pv-data-source';
import type { WhatIfRunner } from './tasks';
import { computeAnnualMetrics, type AnnualMetrics } from '../yield/metrics';
import { listYieldWarnings } from '../yield/findings';
import type { Sweep, WhatIfCase, WhatIfRequest, WhatIfResult } from './schema';
import { toLowerCaseLabel, getSweepParameter, listDefaultSweepValues } from './sweep';

export type { Sweep, WhatIfResult } from './schema';

export const hasStudies = ({ kind, study }: WhatIfRequest): boolean => kind === 'months' || study;

interface Variant {
  value: number;
  label: string;
  inputs: Inputs;
}

/** Returns the distinct values that a sweep requests, in ascending order. */
export function listSweptValues(inputs: Pick<Inputs, 'plant' | 'tariff' | 'site'>, request: WhatIfRequest): number[] {
  const values = request.values.length
    ? request.values
    : listDefaultSweepValues(getSweepParameter(inputs, request.parameter));
  return [...new Set(values)].sort((a, b) => a - b);
}

/** Returns the inputs of every case. An invalid value throws before any case runs. */
function createVariants(
  baseInputs: Inputs,
  request: WhatIfRequest,
): { axis: WhatIfResult['axis']; variants: Variant[] } {
  const { methods, effort } = request;
  const inputs = { ...baseInputs, settings: { ...baseInputs.settings, methods, effort, sensitivity: false } };
  if (request.kind === 'months') {
    const variants = range(12).map((i) => ({
      value: i + 1,
      label: MONTH_NAMES[i],
      inputs: { ...inputs, settings: { ...inputs.settings, month: i + 1 } },
    }));
    return { axis: { label: 'Month', unit: '', present: inputs.settings.month }, variants };
  }
  const sweepParameter = getSweepParameter(inputs, request.parameter);
  if (sweepParameter.group === 'Tariff' && getPriceHistory(inputs)) {
    throw new InputError(
      `${sweepParameter.path}: the study uses a price history, so the tariff changes nothing. Set the price source to the tariff.`,
    );
  }
  const variants = listSweptValues(inputs, request).map((value) => ({
    value,
    label: formatExact(value),
    inputs: { ...inputs, ...sweepParameter.apply(value) },
  }));
  for (const variant of variants) createPlantModel(variant.inputs.plant, inputs.settings.stepMinutes);
  return {
    axis: {
      label: `${sweepParameter.group}: ${toLowerCaseLabel(sweepParameter.label)}`,
      unit: sweepParameter.unit,
      present: sweepParameter.value,
    },
    variants,
  };
}

/** Returns a warning if the swept parameter is known to have no effect. */
function explainNoEffect({ plant, weather }: Inputs, { kind, parameter }: WhatIfRequest): string[] {
  if (kind === 'sweep' && /^pv\./i.test(parameter) && getPvSourceFractions(weather.segments).given > 0)
    return ['Where the weather has its own column of PV output, that is taken as it is, whatever this value.'];
  const isReflectanceInMap =
    parameter.toLowerCase() === 'field.reflectance' && plant.field.efficiencyMap?.includesReflectance;
  return kind === 'sweep' && isReflectanceInMap
    ? [
        'The field’s efficiency map includes reflectance, so this value changes nothing. Vary the optical correction instead.',
      ]
    : [];
}

export interface WhatIfHooks {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** From `listRetainedSweeps`. */
  earlier?: Sweep[];
  /** Called after each case, with the cumulative result and the labels of the remaining cases. */
  onResult?: (result: WhatIfResult, remainingLabels: string[]) => void;
}

async function runCaseYield(
  inputs: Inputs,
  run: WhatIfRunner,
  signal?: AbortSignal,
): Promise<{ annual?: AnnualMetrics; notes: string[] }> {
  try {
    const result = await run('runYield', inputs, { signal });
    return { annual: computeAnnualMetrics(result), notes: listYieldWarnings(result) };
  } catch (error) {
    if (isInputError(error)) return { notes: [`There is no annual figure. ${error.message}`] };
    throw error;
  }
}

/**
 * Runs each case's study and, in a sweep, its annual yield, with the same seed. A month without weather is skipped with
 * a note.
 */
export async function runWhatIf(
  inputs: Inputs,
  request: WhatIfRequest,
  run: WhatIfRunner,
  hooks: WhatIfHooks = {},
): Promise<WhatIfResult> {
  const { signal } = hooks;
  const { axis, variants } = createVariants(inputs, request);
  const jobs = listStudyJobs({ methods: request.methods, sensitivity: false });
  const runsStudies = hasStudies(request);
  let result: WhatIfResult = { inputs: recordInputs(inputs), request, axis, cases: [], earlier: hooks.earlier };
  for (const [i, { value, label, inputs: varied }] of variants.entries()) {
    const onProgress: StudyHooks['onProgress'] = (job, { fraction }) =>
      hooks.onProgress?.({
        fraction: (i + (jobs.indexOf(job) + fraction) / jobs.length) / variants.length,
        stage: `${axis.label} ${label}`,
      });
    if (!runsStudies) hooks.onProgress?.({ fraction: i / variants.length, stage: `${axis.label} ${label}` });
    let outcome: Pick<WhatIfCase, 'figures' | 'note' | 'notes' | 'annual'>;
    try {
      const [study, annualResult] = await Promise.all([
        runsStudies ? runStudy(varied, run, { signal, onProgress }) : null,
        request.kind === 'sweep' ? runCaseYield(varied, run, signal) : { notes: [], annual: undefined },
      ]);
      const notes = [
        ...explainNoEffect(inputs, request),
        ...annualResult.notes,
        ...(study?.windows.warnings ?? []),
        ...(study?.unfinished ?? []).map(({ job, message }) => `${job}: ${message}`),
      ];
      const figures = study && (await run('computeCaseMetrics', study, { signal }));
      outcome = { figures, note: notes.join(' '), notes, annual: annualResult.annual };
    } catch (error) {
      if (request.kind === 'sweep' || !isInputError(error)) throw error;
      outcome = { figures: null, note: error.message };
    }
    if (!runsStudies && !outcome.annual)
      throw new InputError(`${outcome.note} Or add the study of one month (--methods), which needs less.`);
    result = { ...result, cases: [...result.cases, { value, label, ...outcome }] };
    hooks.onResult?.(
      result,
      variants.slice(i + 1).map((variant) => `${variant.label} ${axis.unit}`.trim()),
    );
  }
  if (runsStudies && result.cases.every(({ figures }) => !figures)) throw new InputError(result.cases[0].note);
  return result;
}
