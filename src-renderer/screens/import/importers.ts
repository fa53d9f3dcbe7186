// The import dialog's strategy for each kind of file: how to preview it and how to apply it.
import type { ChannelInput, PickedFile } from '../../../src-main/app/contract';
import type { LogPreview } from '../../../src-main/io/log/preview';
import type { ImportPreview } from '../../../src-main/io/series/preview';
import type { SeriesKind } from '../../../src-main/io/project/series-codec';
import type { PlanWeatherResult } from '../../../src-main/io/project/plan-weather-tasks';
import { callChannel } from '../../app/bridge';
import { notices } from '../../app/notices.svelte';
import { app } from '../../app/state.svelte';
import { formatCountWithNoun } from '../../app/text';
import type { Stat } from '../../controls/Stats.svelte';
import { ImportDraft } from './draft.svelte';
import { formatForecastKind } from './forecast-kind';

/** A forecast or observations, which belong to a day's plan, not to the project's records. */
interface DniBatch {
  series: 'sky';
  draft: ImportDraft;
  noun: string;
  read: () => Promise<PlanWeatherResult>;
  use: (reading: PlanWeatherResult) => unknown;
}

interface FileBatch {
  series: SeriesKind | 'log';
  files: PickedFile[];
  /** Handles the log instead of storing it as the project's validation log. */
  use?: (createRequest: ChannelInput<'log.add'>) => Promise<void>;
}

export type ImportBatch = FileBatch | DniBatch;

/** The result of reading the files with the current settings. */
export interface ImporterResult {
  series?: ImportPreview;
  log?: LogPreview;
  /** For a forecast or observations: the number of DNI series, and the statistics to show. */
  sky?: { count: 'one' | 'several'; stats: Stat[] };
  /** Undefined while there is an open question or an error. */
  accept?: () => Promise<unknown>;
}

export interface Importer {
  draft: ImportDraft;
  title: () => string;
  action: string;
  read: () => Promise<ImporterResult>;
}

const ADD_LABEL = 'Add to the project';
const formatFileNames = ({ files }: ImportDraft): string =>
  files.length === 1 ? files[0].name : formatCountWithNoun(files.length, 'file');

function createSeriesImporter(draft: ImportDraft): Importer {
  async function accept(): Promise<void> {
    const previousCurrency = app.document.tariff.currency;
    app.accept(await callChannel('import.add', draft.request));
    const { currency } = app.document.tariff;
    const added = `Added ${formatFileNames(draft)}.`;
    if (currency === previousCurrency) notices.show('good', added);
    else
      notices.show(
        'warning',
        `${added} The currency is now ${currency}. The plant’s costs were not converted, so check them.`,
      );
  }
  return {
    draft,
    title: () => `Add ${draft.series} from ${formatFileNames(draft)}`,
    action: ADD_LABEL,
    async read() {
      const series = await callChannel('import.preview', draft.request);
      return {
        series,
        accept: series.record && !series.questions.length && !series.refusals.length ? accept : undefined,
      };
    },
  };
}

function createLogImporter(draft: ImportDraft, use: FileBatch['use']): Importer {
  const createRequest = (): ChannelInput<'log.add'> => ({
    files: draft.request.files,
    corrections: draft.request.corrections,
  });
  async function accept(): Promise<void> {
    if (use) await use(createRequest());
    else app.accept(await callChannel('log.add', createRequest()));
    notices.show('good', `Added ${formatFileNames(draft)}.`);
  }
  return {
    draft,
    title: () => `Add the plant’s log from ${formatFileNames(draft)}`,
    action: ADD_LABEL,
    async read() {
      const log = await callChannel('log.preview', createRequest());
      return { log: use ? { ...log, obstacles: [] } : log, accept: log.overview && accept };
    },
  };
}

function summarizeDniInput(reading: PlanWeatherResult): ImporterResult['sky'] {
  const record = reading.preview?.record;
  const forecast = 'change' in reading ? reading.change.forecast : undefined;
  const hasSeveralMembers = (forecast?.members.length ?? 1) > 1;
  const createTimeStat = (label: string, iso: string | null): Stat => ({
    label,
    value: iso?.slice(0, 10) ?? '',
    note: `${iso?.slice(11, 16)} at the site`,
  });
  const stats: Stat[] = record
    ? [
        createTimeStat('From', record.start),
        createTimeStat('Until', record.end),
        { label: 'Step', value: `${record.stepMinutes} min` },
      ]
    : [];
  if (record && forecast) {
    const charted = forecast.kind === 'quantiles' ? 'P50' : 'the first';
    stats.push({
      label: 'Read as',
      value: formatForecastKind(forecast),
      note: hasSeveralMembers ? `charted: ${charted}` : undefined,
    });
  }
  return { count: hasSeveralMembers ? 'several' : 'one', stats };
}

function createDniImporter({ draft, noun, read, use }: DniBatch): Importer {
  return {
    draft,
    title: () => `Read the ${noun} from ${formatFileNames(draft)}`,
    action: `Use the ${noun}`,
    async read() {
      const reading = await read();
      return {
        series: reading.preview,
        sky: summarizeDniInput(reading),
        accept: 'change' in reading ? async () => use(reading) : undefined,
      };
    },
  };
}

export function createImporter(batch: ImportBatch): Importer {
  if (batch.series === 'sky') return createDniImporter(batch);
  // A log uses only the draft's settings, which do not depend on the kind of series.
  return batch.series === 'log'
    ? createLogImporter(new ImportDraft('weather', batch.files), batch.use)
    : createSeriesImporter(new ImportDraft(batch.series, batch.files));
}
