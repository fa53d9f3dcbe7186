import { createWarningBlocks, showOnly, type Block, type ChartBlock, type TableBlock } from '../../util/blocks';
import { selectPrimaryMethod } from '../../optimization/methods/catalogue';
import { getPlanColor } from '../outcomes/colors';
import { createPlansTable } from '../outcomes/step-tables';
import type { SettingRow, View } from '../outcomes/view';
import { createAnnualChart, createStudiesChart } from './charts';
import * as tables from './tables';
import type { WhatIfResult } from './schema';
import { hasStudies } from './what-if';

/**
 * A table that exceeds `cases` or `methods` moves off the front page. So do the warnings, unless there is one warning
 * and at most `casesWithWarning` cases.
 */
const FRONT_LIMITS = { cases: 12, methods: 3, casesWithWarning: 8 };

export function buildWhatIfView(result: WhatIfResult): View {
  const { inputs, request, axis, cases } = result;
  const { stepMinutes } = inputs.settings;
  const methods = tables.listMethods(result).map((id) => ({ id, ...tables.describeMethod(result, id) }));
  const warnings = tables.listCaseWarnings(result);
  const annualSentence = tables.describeAnnualProfits(result);
  const annualTable: TableBlock = { table: tables.createAnnualTable(result), sheet: 'Annual figures', brief: true };
  const studiesTable: TableBlock = {
    ...{ table: tables.createStudiesTable(result), sheet: 'Profit', brief: /Windows|Potential heat/ },
    colors: Object.fromEntries(methods.map(({ id, name }) => [name, getPlanColor(id)])),
  };
  const studiesChart: ChartBlock = {
    ...{ id: studiesTable.table.id, title: tables.getStudiesTitle(result), height: 290, reportHeight: 220 },
    chart: () => createStudiesChart(result),
  };
  const annualChart: ChartBlock = {
    ...{ id: 'what-if-annual', title: tables.getAnnualTitle(result), height: 270, reportHeight: 240 },
    chart: () => createAnnualChart(result),
  };
  const [leadChart, leadTable] = annualSentence ? [annualChart, annualTable] : [studiesChart, studiesTable];
  const studiesBlocks: Block[] = [{ group: [{ text: tables.describeStudies(result) }, studiesChart] }, studiesTable];
  const tableFitsFront = cases.length <= FRONT_LIMITS.cases && methods.length <= FRONT_LIMITS.methods;
  const warningsFitFront = warnings.length <= (cases.length <= FRONT_LIMITS.casesWithWarning ? 1 : 0);
  const plans = cases.flatMap(({ value, label, figures }) =>
    methods.flatMap(({ id, name }) => {
      const plan = figures?.methods[id]?.plan;
      const planId = `${id}-at-${String(value).replace('-', 'minus-')}`;
      return plan ? { id: planId, name: `${name}, ${label}`, plan, stepMinutes } : [];
    }),
  );
  const rows: SettingRow[] = [
    ['Varied', request.kind === 'months' ? 'month' : request.parameter],
    ['Values', cases.map(({ label }) => label).join('; '), axis.unit],
    ['Methods', hasStudies(request) ? request.methods.join(', ') : 'none: no month was studied'],
  ];
  if (hasStudies(request)) rows.push(['Search effort', request.effort]);
  const warningsTable = { id: 'warnings', title: 'Warnings', columns: [{ label: 'Warning' }] };
  return {
    kind: 'What-if run',
    title: leadChart.title,
    provenance: { inputs, analysis: 'whatIf', request, rows },
    front: [
      {
        finding: annualSentence ?? tables.describeStudies(result),
        color: getPlanColor(annualSentence ? 'playbook' : selectPrimaryMethod(request.methods)),
        blocks: [leadChart, { slot: 'useCase' }],
      },
      tableFitsFront && leadTable,
      showOnly(['screen', 'terminal'], () => createWarningBlocks(warnings)),
      showOnly(['report'], () =>
        createWarningBlocks(warningsFitFront ? warnings : ['Some cases have warnings, which follow this page.']),
      ),
    ],
    sections: [
      {
        title: 'The cases and the methods',
        blocks: [
          showOnly(['report'], () => [
            ...createWarningBlocks(warningsFitFront ? [] : warnings),
            methods.length > 0 && { facts: methods.map(({ name, description }) => [name, description]) },
          ]),
          !tableFitsFront && leadTable,
          ...(annualSentence && methods.length > 0 ? studiesBlocks : []),
          { table: tables.createEarlierTable(result), sheet: 'Earlier sweeps' },
          showOnly(['workbook'], () => [
            { table: { ...warningsTable, rows: warnings.map((text) => [text]) }, sheet: 'Warnings' },
            { table: createPlansTable(plans, stepMinutes / 60), sheet: 'Plans' },
          ]),
        ],
      },
    ],
    fullFormContents: 'every figure',
    plans,
  };
}
