// Worker tasks that read tariffs and published prices, from files or pasted text.
import { catchQuestion, type ImportQuestion } from '../import-spec';
import { readKnownPrices, type KnownPricesReading, type KnownPricesRequest } from '../known-prices';
import { readTariffFile } from '../plant/plant-file';
import { readInputFile, type FileOnDisk } from './read-input';

export interface KnownPricesTaskInput extends Omit<KnownPricesRequest, 'files'> {
  source: FileOnDisk | { text: string };
}

/** The prices, or a question that the user must answer before they can be read. */
export type KnownPricesTaskResult = KnownPricesReading | { question: ImportQuestion };

async function readKnownPricesOrder({ source, ...request }: KnownPricesTaskInput): Promise<KnownPricesTaskResult> {
  const file =
    'text' in source ? { name: 'Pasted prices', bytes: Buffer.from(source.text) } : await readInputFile(source);
  return catchQuestion(() => readKnownPrices({ ...request, files: [file] }));
}

export const PRICE_TASKS = {
  readKnownPricesOrder,
  readTariffOnDisk: async (file: FileOnDisk) => readTariffFile(await readInputFile(file)),
};
