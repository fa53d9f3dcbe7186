// The provenance tables: the inputs and settings needed to reproduce a run.
import type { RunInputs, SettingRow } from '../analyses/outcomes/view';
import { createLimitsTable } from '../analyses/outcomes/operator-sheet';
import type { SettingKey } from '../analyses/definition';
import { createDefaultSettings, SETTING_QUANTITIES, SPLIT_NAMES, type Settings } from '../analyses/inputs/settings';
import { toNumberCell, formatExact, formatNumber, formatUnit, type Cell, type Table } from '../util/table';
import { formatIsoDate, MONTH_NAMES, formatUtcOffset } from '../util/time';
import type { Worksheet } from '../io/write-workbook';
import { AIR_TABLE } from '../model/air-table';
import { CYCLE } from '../model/components/cycle';
import { FIELD } from '../model/components/field';
import { listComponents, listValues } from '../model/parameters';
import { describeSizes, computePlantDesignMetrics, type Plant } from '../model/plant';
import { getValueSource } from '../model/sources';
import { isDefaultTariff } from '../model/market/tariff';
import { formatDayTypes } from '../model/market/tariff-days';
import { createDefaultDocument } from '../io/project/document';
import { ANALYSES, type AnalysisKind, type RequestOf, type Requests } from '../analyses/registry';
import { formatPvSource } from '../weather/pv-data-source';
import { toTableBlocks, toWorksheets, type Report, type ReportSection } from './description';
import { createTariffTable } from './tariff-table';

export interface RunProvenance {
  inputs: RunInputs;
  /** The settings that the analysis does not read. */
  unused: readonly (keyof Settings)[];
  /** Settings that are specific to the analysis. */
  rows?: SettingRow[];
  limits?: Table;
}

const SOURCE_NAMES = {
  paper: 'Paper',
  SAM: 'SAM',
  inferred: 'INFERRED',
  yours: 'Entered',
  imported: 'Imported',
  fitted: 'Fitted',
};
const SOURCE_NOTE =
  'Paper: Mohammadzadeh, Truong-Ba, Cholette, Steinberg and Manzolini, arXiv 2401.01133. SAM: NREL’s System Advisor Model. INFERRED: stated by neither, but worked back from the paper’s results or usual in such plants; check it against your plant. Entered: set by the author. Imported: from a SAM case or a map file. Fitted: to the plant’s log.';

/** Returns a numeric cell that shows the decimals of `value`, up to six. */
export const toExactCell = (value: number): Cell => toNumberCell(value, formatExact(value).split('.')[1]?.length ?? 0);

/** Returns the settings that `kind` does not read. `request` and `settings` are those of the run, where the answer depends on them. */
export function listUnusedSettings<K extends AnalysisKind>(
  kind: K,
  request?: Partial<RequestOf<K>>,
  settings = createDefaultSettings(),
): SettingKey[] {
  const document = createDefaultDocument();
  const requests: Requests = { ...document.requests, [kind]: { ...document.requests[kind], ...request } };
  const { settingKeys } = ANALYSES[kind].selectInputs(requests[kind], { ...document, settings, requests });
  return (Object.keys(settings) as SettingKey[]).filter((key) => !settingKeys.includes(key));
}

export function createReportMetadata({
  plant,
  site,
  synthetic,
  version,
  doubts = [],
}: RunInputs): Pick<Report, 'setting' | 'synthetic' | 'version' | 'doubts'> {
  const formatDegrees = (value: number, hemispheres: string): string =>
    `${formatNumber(Math.abs(value), 2)}° ${hemispheres[Number(value < 0)]}`;
  const location = site
    ? ` at ${formatDegrees(site.latitudeDeg, 'NS')}, ${formatDegrees(site.longitudeDeg, 'EW')} (${formatUtcOffset(site.utcOffsetHours)})`
    : '';
  const size = `${formatNumber(plant.cycle.maxGrossMWe)} MWe solar tower with ${formatNumber(computePlantDesignMetrics(plant).storageHours, 1)} h of storage`;
  const componentSizes = describeSizes(plant, formatNumber);
  return {
    setting: new Intl.ListFormat('en-GB').format([size, ...componentSizes]) + location,
    synthetic,
    version,
    doubts,
  };
}

/** Returns a front-page warning if the prices are those of the default tariff. */
export function listDefaultTariffWarnings({ tariff, priceSources }: RunInputs): string[] {
  return priceSources.length === 0 && isDefaultTariff(tariff)
    ? [
        'The prices are Helioplan’s default tariff, which is inferred from a published study. They are not this plant’s contract.',
      ]
    : [];
}

function listSettingRows({ settings, tariff }: RunInputs): [keyof Settings, SettingRow][] {
  const quantities = Object.entries(SETTING_QUANTITIES).map(([key, { label, unit }]): [keyof Settings, SettingRow] => {
    const name = key as keyof typeof SETTING_QUANTITIES;
    // The seed has no thousands separators, so that it can be re-entered.
    const value =
      name === 'month'
        ? MONTH_NAMES[settings.month - 1]
        : name === 'seed'
          ? String(settings.seed)
          : toExactCell(settings[name]);
    return [name, [label, value, formatUnit(unit, tariff.currency)]];
  });
  const { stepMinutes, split, testFromYear, effort, priceCap } = settings;
  return [
    ...quantities,
    ['stepMinutes', ['Step', toNumberCell(stepMinutes), 'min']],
    ['days', ['Days planned for', settings.days ? formatDayTypes(settings.days) : 'all alike']],
    ['split', ['Split', SPLIT_NAMES[split]]],
    ['testFromYear', ['Test from', String(testFromYear ?? 'the latest third of the years')]],
    ['effort', ['Search effort', effort]],
    ['exact', ['Single windows solved exactly', settings.exact ? 'yes' : 'no']],
    ['priceCap', ['Price cap for planning', typeof priceCap === 'number' ? toExactCell(priceCap) : priceCap]],
  ];
}

function createSettingsTable({ inputs, unused, rows = [] }: RunProvenance): Table {
  const { site, version } = inputs;
  const location: SettingRow[] = site
    ? [
        ['Latitude', toExactCell(site.latitudeDeg), '° north'],
        ['Longitude', toExactCell(site.longitudeDeg), '° east'],
        ['Standard time', toExactCell(site.utcOffsetHours), 'h from UTC'],
      ]
    : [];
  const usedRows = listSettingRows(inputs).flatMap(([key, row]) => (unused.includes(key) ? [] : [row]));
  const allRows: SettingRow[] = [['Helioplan version', version], ...location, ...rows, ...usedRows];
  return {
    id: 'settings',
    title: 'Settings',
    columns: [{ label: 'Setting' }, { label: 'Value' }, { label: 'Unit' }],
    rows: allRows.map(([label, value, unit = '']) => [label, value, unit]),
  };
}

function listParameterRows({ plant, tariff, site }: RunInputs): Cell[][] {
  const entries = listComponents(plant).flatMap((component) => listValues(plant, component, site?.latitudeDeg));
  return entries.map(([parameter, value]) => [
    parameter.component.name,
    parameter.label,
    ...('unit' in parameter
      ? [toExactCell(Number(value)), formatUnit(parameter.unit, tariff.currency)]
      : [parameter.options?.[String(value)] ?? (value ? 'yes' : 'no'), '']),
    SOURCE_NAMES[getValueSource(plant, parameter.path)],
  ]);
}

function createPlantTable(inputs: RunInputs): Table {
  const { plant } = inputs;
  const airText = plant.cycle.outputByAirC
    ?.map(([airC, factor]) => `${formatExact(factor)} at ${formatExact(airC)} °C`)
    .join(', ');
  const map = plant.field.efficiencyMap;
  const mapText =
    map && `${map.name} (${map.points.length} points, ${map.includesReflectance ? 'with' : 'without'} reflectance)`;
  return {
    id: 'plant',
    title: 'Plant',
    note: SOURCE_NOTE,
    columns: ['Part', 'Parameter', 'Value', 'Unit', 'Source'].map((label) => ({ label })),
    rows: [
      [FIELD.name, 'Optical efficiency', mapText ?? 'default curve', '', SOURCE_NAMES[map ? 'imported' : 'SAM']],
      ...listParameterRows(inputs),
      ...(airText
        ? [[CYCLE.name, AIR_TABLE.label, airText, '', SOURCE_NAMES[getValueSource(plant, 'cycle.outputByAirC')]]]
        : []),
    ],
  };
}

function createFieldMapTable({ field }: Plant): Table {
  return {
    id: 'field-map',
    title: 'Field efficiency map',
    columns: [{ label: 'Azimuth', unit: '° from north' }, { label: 'Zenith', unit: '°' }, { label: 'Efficiency' }],
    rows: field.efficiencyMap?.points.map((point) => point.map((value) => toNumberCell(value, 3))) ?? [],
  };
}

function createSourcesTable({ weatherSources, priceSources, site, pvBasis }: RunInputs): Table {
  const formatDate = (ms: number): string => formatIsoDate(ms, site?.utcOffsetHours ?? 0);
  return {
    id: 'sources',
    title: 'Data sources and gaps',
    note: `Filled: intervals in short gaps, which were interpolated. Missing: intervals in longer gaps, whose days are left out. ${formatPvSource(pvBasis)}`.trim(),
    columns: [
      ...['File', 'Format', 'From', 'To'].map((label) => ({ label })),
      { label: 'Step', unit: 'min' },
      ...['Rows', 'Filled', 'Missing'].map((label) => ({ label })),
    ],
    rows: [...weatherSources, ...priceSources].map((source) => [
      ...[source.name, source.format, formatDate(source.startMs), formatDate(source.endMs - 1)],
      ...[source.stepMinutes, source.rows, source.interpolatedSteps, source.missingSteps].map((value) =>
        toNumberCell(value),
      ),
    ]),
  };
}

function createDataWarningsTable({ weatherSources, priceSources }: RunInputs): Table {
  const sources = [...weatherSources, ...priceSources];
  return {
    id: 'data-warnings',
    title: 'What was noticed in the data',
    note: 'A finding about the whole record stands with its first file.',
    columns: [{ label: 'In' }, { label: 'Finding' }],
    rows: [...new Set(sources.flatMap((source) => source.warnings))].map((warning) => {
      const [first, ...others] = sources.filter((source) => source.warnings.includes(warning));
      return [others.length ? `${first.name} and ${others.length} more` : first.name, warning];
    }),
  };
}

function createProvenanceTables(run: RunProvenance): Record<string, Table | null> {
  const { inputs } = run;
  return {
    Settings: createSettingsTable(run),
    'Operating limits': run.limits ?? createLimitsTable(inputs.settings.limits),
    Tariff: createTariffTable(inputs.tariff, inputs.priceSources.length > 0, SOURCE_NAMES),
    'Data sources': createSourcesTable(inputs),
    'Data warnings': createDataWarningsTable(inputs),
    Plant: createPlantTable(inputs),
  };
}

/** Returns the provenance section. `first` holds the solver status tables, which lead it. */
export function createProvenanceSection(run: RunProvenance, ...first: Table[]): ReportSection {
  return {
    title: 'To repeat this run',
    blocks: toTableBlocks(...first, ...Object.values(createProvenanceTables(run))),
  };
}

export function listInputWorksheets(run: RunProvenance): Worksheet[] {
  return toWorksheets({ ...createProvenanceTables(run), 'Field map': createFieldMapTable(run.inputs.plant) });
}
