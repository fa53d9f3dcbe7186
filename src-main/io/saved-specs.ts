// Import settings that a project saves for the next file with the same column headers.
import { importSpecSchema, type ImportSpec } from './import-spec';

const MAX_SAVED_SPECS = 20;
/** These belong to the site or to one file, not to a layout. */
const UNSAVED_FIELDS = ['shiftMinutes', 'latitudeDeg', 'longitudeDeg', 'utcOffsetHours', 'kind', 'flags'];

/** The keys are those of the project file. */
export interface SavedSpec {
  headings: string[];
  corrections: Record<string, string | number | boolean | null | object>;
}

const hasHeaders = ({ headings }: SavedSpec, headers: string[]): boolean => headings.join('\n') === headers.join('\n');

/** Returns the spec that was saved for `headers`, or an empty one. */
export function findSavedSpec(saved: SavedSpec[] | undefined, headers: string[]): ImportSpec {
  return importSpecSchema.safeParse(saved?.find((entry) => hasHeaders(entry, headers))?.corrections).data ?? {};
}

/** Returns `saved` with the specs of `files`, newest first. A file's spec replaces the one saved for its headers. */
export function saveSpecs(
  saved: SavedSpec[] | undefined,
  files: { headers: string[]; spec: ImportSpec }[],
): { headings: string[]; corrections: Record<string, string | number | boolean> }[] | undefined {
  const added = files.map(({ headers, spec }) => ({
    headings: headers,
    corrections: Object.fromEntries(
      Object.entries(spec).filter(([name, value]) => value !== undefined && !UNSAVED_FIELDS.includes(name)),
    ),
  }));
  const entries = [...added, ...((saved ?? []) as typeof added)]
    .filter(({ headings }, index, all) => all.findIndex((other) => hasHeaders(other, headings)) === index)
    .filter(({ corrections }) => Object.keys(corrections).length > 0);
  return entries.length > 0 ? entries.slice(0, MAX_SAVED_SPECS) : undefined;
}
