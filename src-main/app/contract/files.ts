const SERIES_EXTENSIONS = ['csv', 'epw', 'txt', 'tsv', 'tab', 'dat', 'json', 'xlsx'];

/**
 * The Open dialog's options for each kind of file. Formats are detected from content; `extensions` only filter the
 * dialog.
 */
export const FILE_PURPOSES = {
  project: { title: 'Helioplan project', extensions: ['helioplan'], several: false },
  data: { title: 'Weather or price files', extensions: [...SERIES_EXTENSIONS, '1'], several: true },
  log: { title: 'The plant’s log', extensions: ['csv', 'txt', 'tsv', 'dat', 'xlsx'], several: true },
  plant: { title: 'Plant file or SAM inputs', extensions: ['json'], several: false },
  tariff: { title: 'Tariff file or SAM inputs', extensions: ['json'], several: false },
  knownPrices: { title: 'Coming prices', extensions: ['csv', 'txt', 'tsv', 'xlsx'], several: false },
  efficiencyMap: { title: 'Field efficiency map', extensions: ['csv', 'txt', 'xlsx'], several: false },
  plan: { title: 'Plan file', extensions: ['csv', 'txt', 'xlsx'], several: false },
  playbook: { title: 'Playbook', extensions: ['csv', 'txt', 'xlsx'], several: false },
  forecasts: { title: 'Past forecasts', extensions: SERIES_EXTENSIONS, several: true },
  sky: { title: 'Forecast or observed weather', extensions: SERIES_EXTENSIONS, several: false },
} satisfies Record<string, { title: string; extensions: string[]; several: boolean }>;

export type FilePurpose = keyof typeof FILE_PURPOSES;

const RESERVED_ON_WINDOWS = /^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** Returns `text` as a file name that Windows accepts. Over 150 characters, the middle is elided. */
export function sanitizeFileName(text: string): string {
  const name = text
    .replace(/[<>:"/\\|?*\p{Cc}]/gu, '_')
    .replace(/^[. ]+|[. ]+$/g, '')
    .replace(/^(.{99}).{2,}(.{50})$/su, '$1…$2');
  return name === '' || RESERVED_ON_WINDOWS.test(name) ? `_${name}` : name;
}

export { getField } from '../../io/import-spec';
