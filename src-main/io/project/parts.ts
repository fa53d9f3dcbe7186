// Serialises a project to named parts, and back. The schemas declare the stored keys in both directions: an undeclared
// key is not written, and a value that would fail validation on opening is rejected on saving.
import { z } from 'zod';
import { ANALYSES, KIND_IDS, kindSchema, type AnalysisKind } from '../../analyses/registry';
import { idSchema } from '../../analyses/schemas';
import { pastHourSchema } from '../../analyses/yesterday/hours';
import { isInputError, getErrorMessage, parseInput } from '../../util/errors';
import { VERSION } from '../../util/version';
import { documentSchema } from './document';
import { decodeJsonPart, encodeJson, getPart, MANIFEST_PART, type ProjectParts } from './json-parts';
import { FORMAT_VERSION, migrate } from './migrations';
import { documentSnapshotSchema, type Project, type SavedResults } from './project';
import { decodeSeries, encodeSeries, RECORD_KINDS, type RecordsByKind, type RecordKind } from './series-codec';

const FORMAT = 'helioplan-project';

const versionSchema = z.object({ format: z.literal(FORMAT), version: z.int().min(1) });

const resultHeadersSchema = z.partialRecord(
  kindSchema,
  z.object({
    id: idSchema,
    madeAt: z.iso.datetime(),
    basis: documentSnapshotSchema,
    missing: z.array(z.string()).optional(),
  }),
);

const manifestSchema = z.object({
  document: documentSchema,
  results: resultHeadersSchema,
  partialResults: resultHeadersSchema.optional(),
});

/** A file that is not a project, or is incomplete. */
export class DamagedError extends Error {
  override name = 'InputError';
  constructor(fileName: string, cause: unknown) {
    super(
      `${fileName} is damaged, or is not a Helioplan project (${getErrorMessage(cause).replace(/\.$/, '')}). Open another copy of it.`,
      { cause },
    );
  }
}

/** Validates a result, or the archive of logged hours, and returns only its declared keys. */
function parseValue(kind: AnalysisKind | 'hours', value: unknown): unknown {
  if (kind === 'hours') return parseInput(z.array(pastHourSchema), value, 'the logged hours');
  return parseInput<unknown>(ANALYSES[kind].resultSchema, value, `the ${ANALYSES[kind].title}`);
}

export function serializeManifest(project: Project): Uint8Array {
  const manifest = parseInput(manifestSchema, project, MANIFEST_PART);
  return encodeJson({ format: FORMAT, version: FORMAT_VERSION, savedBy: VERSION, ...manifest }, 1);
}

/** A record or a result. Its parts are named `<name>.<extension>`, and never change under that name. */
export type Bulk = { name: string } & (
  { kind: RecordKind; record: RecordsByKind[RecordKind] } | { kind: AnalysisKind | 'hours'; value: unknown }
);

export function listBulks(project: Project): Bulk[] {
  const { document, archivedHours, results, partialResults = {} } = project;
  const bulks: Bulk[] = [];
  for (const kind of RECORD_KINDS)
    if (project[kind]) bulks.push({ name: `${kind}-${document[`${kind}Id`]}`, kind, record: project[kind] });
  if (archivedHours) bulks.push({ name: `hours-${document.archivedHoursId}`, kind: 'hours', value: archivedHours });
  for (const [kind, { id, value }] of [...Object.entries(results), ...Object.entries(partialResults)])
    bulks.push({ name: `${kind}-${id}`, kind: kind as AnalysisKind, value });
  return bulks;
}

export function serializeBulk(bulk: Bulk): ProjectParts {
  if ('value' in bulk) {
    // The schemas describe JSON, in which NaN and Infinity are null.
    const json: unknown = JSON.parse(JSON.stringify(bulk.value));
    return { [`${bulk.name}.json`]: encodeJson(parseValue(bulk.kind, json)) };
  }
  const { header, values } = encodeSeries(bulk.kind, bulk.record);
  return { [`${bulk.name}.json`]: encodeJson(header), [`${bulk.name}.f64`]: values };
}

export function serializeProject(project: Project): ProjectParts {
  return Object.assign({ [MANIFEST_PART]: serializeManifest(project) }, ...listBulks(project).map(serializeBulk));
}

function decodeProject(parts: ProjectParts): Project {
  const { document, results, partialResults } = parseInput(
    manifestSchema,
    decodeJsonPart(parts, MANIFEST_PART),
    MANIFEST_PART,
  );
  const decodeValue = (kind: AnalysisKind | 'hours', id: string): never =>
    parseValue(kind, decodeJsonPart(parts, `${kind}-${id}.json`)) as never;
  const decodeResults = (headers: typeof results): SavedResults =>
    Object.fromEntries(
      KIND_IDS.flatMap((kind) =>
        headers[kind] ? [[kind, { ...headers[kind], value: decodeValue(kind, headers[kind].id) }]] : [],
      ),
    );
  const project: Project = { document, results: decodeResults(results) };
  if (partialResults) project.partialResults = decodeResults(partialResults);
  if (document.archivedHoursId) project.archivedHours = decodeValue('hours', document.archivedHoursId);
  for (const kind of RECORD_KINDS.filter((kind) => document[`${kind}Id`] !== null)) {
    const name = `${kind}-${document[`${kind}Id`]}`;
    const encoded = { header: decodeJsonPart(parts, `${name}.json`), values: getPart(parts, `${name}.f64`) };
    project[kind] = decodeSeries(kind, encoded) as never;
  }
  return project;
}

/** Migrates and validates all parts. `fileName` names them in an error. */
export function deserializeProject(parts: ProjectParts, fileName: string): Project {
  let migrated: ProjectParts | undefined;
  try {
    const header = versionSchema.safeParse(decodeJsonPart(parts, MANIFEST_PART));
    if (!header.success) throw new Error('it names no format version');
    migrated = migrate(parts, header.data.version, fileName);
    return decodeProject(migrated);
  } catch (error) {
    // A file of a newer format is not damaged.
    throw !migrated && isInputError(error) ? error : new DamagedError(fileName, error);
  }
}
