import { InputError } from '../../../util/errors';
import { toHeaderKey } from '../../tables/grid';
import { getPreamble } from '../preamble';
import type { FormatReader } from './vendor';

/**
 * Comments give the site and the time reference, and the last of them is the header. Each row has its period as
 * `start/end`, and the irradiation during it in Wh/m². DNI is called BNI.
 * Source: the comments in the service's own files, and pvlib's iotools/sodapro.py.
 */
export const readCams: FormatReader = (grid, options = {}) => {
  const header = grid.head.find(({ cells }) => cells[1] && toHeaderKey(cells[0]) === 'observationperiod');
  if (!header) return undefined;
  const isSolarTime = getPreamble(grid, header).some((line) => /^time reference.*(true solar|tst)/i.test(line));
  const problem = 'its times are true solar time, which drifts against any clock. Download it again in universal time.';
  return {
    header: { ...header, cells: header.cells.with(0, 'Observation period') },
    time: { kind: 'stamp', date: 0 },
    stamp: 'start',
    clock: 'UTC',
    unitTexts: { dni: 'Wh/m2', ghi: 'Wh/m2' },
    obstacle: isSolarTime && !options.clock ? new InputError(`${grid.name}: ${problem}`) : undefined,
  };
};
