// The electric power flows that the plant's components declare, and their chart.
import { ALIGNED_AXIS_WIDTH, createStepSeries, createTimeAxis } from '../../util/chart';
import type { Chart, Color, Series, Values } from '../../util/chart';
import { createFilledArray, sum } from '../../util/numbers';
import { FLOWS } from '../../model/components';
import type { FlowKey, FlowSpec } from '../../model/components/component';
import { getSoldFraction } from '../../model/components/cycle';
import { listComponents } from '../../model/parameters';
import type { Plant } from '../../model/plant';
import type { StepResult } from '../../model/simulator';
import { getFirmPowerRates, type Tariff } from '../../model/market/tariff';

export const FLOW_KEYS: FlowKey[] = ['soldMWe', ...FLOWS.map(({ key }) => key)];

/** A value per step, in MWe. */
export type Flows = { grossMWe: number[]; firmMWe?: number[] } & Partial<Record<FlowKey, number[]>>;

export const FLOWS_TITLE = 'What goes out';

export const listFlows = (plant: Plant): FlowSpec[] => listComponents(plant).flatMap(({ flows = [] }) => flows);

/** Returns whether the plant has flows other than the turbine's output to chart. */
export function hasFlows({ plant, tariff }: { plant: Plant; tariff: Tariff }): boolean {
  return listFlows(plant).length > 0 || Boolean(plant.grid ?? getFirmPowerRates(tariff));
}

export function extractFlows(steps: readonly StepResult[], firmMWe?: number[]): Flows {
  const columns = (['grossMWe', ...FLOW_KEYS] as const).map((key) => [key, steps.map((step) => step[key])]);
  return { ...Object.fromEntries(columns), firmMWe };
}

/** Returns lines at the export limit and the firm power, where there are any. */
export function createConnectionSeries(
  grid: Plant['grid'],
  firmMWe: number[] | undefined,
  stepCount: number,
  stepHours: number,
): Series[] {
  const createLine = (label: string, values: Values | undefined, color: Color): Series[] =>
    values ? [createStepSeries(label, values, stepHours, { color, width: 1.6 })] : [];
  return [
    ...createLine('Connection’s limit', grid && createFilledArray(stepCount, grid.exportMWe), 'muted'),
    ...createLine('Firm power', firmMWe, 'alarm'),
  ];
}

/** Stacks the turbine's sales and the components' flows. The x axis starts at midnight. */
export function createFlowsChart(plant: Plant, flows: Flows, stepHours: number): Chart {
  const { grossMWe, soldMWe, firmMWe } = flows;
  const [exported, ...others] = ['exported', 'consumed', 'curtailed'].map((kind) =>
    listFlows(plant).filter((flow) => flow.kind === kind),
  );
  // Turbine output that a component consumes belongs to that component's layer. A saved result may have no `soldMWe`.
  const turbineMWe = soldMWe
    ? soldMWe.map((powerMWe, step) => powerMWe - sum(exported.map(({ key }) => flows[key]?.[step] ?? 0)))
    : grossMWe.map((powerMWe) => powerMWe * getSoldFraction(plant.cycle));
  const createLayer = (label: string, values: Values | undefined, color: Color, opacity: number): Series[] =>
    values ? [createStepSeries(label, values, stepHours, { type: 'area', stacked: true, color, opacity })] : [];
  return {
    x: createTimeAxis(grossMWe.length, stepHours),
    y: { title: 'Power (MWe)', min: 0, gracePercent: 5, width: ALIGNED_AXIS_WIDTH },
    series: [
      ...createConnectionSeries(plant.grid, firmMWe, grossMWe.length, stepHours),
      ...createLayer('Turbine', turbineMWe, 'accent', 0.7),
      ...exported
        .concat(...others)
        .flatMap(({ label, key, color, opacity }) => createLayer(label, flows[key], color, opacity)),
    ],
  };
}
