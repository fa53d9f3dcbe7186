/** A project's parts by name. A project file is a zip of them, and the autosave a directory of them. */
export type ProjectParts = Record<string, Uint8Array>;

export const PROJECT_EXTENSION = '.helioplan';
export const MANIFEST_PART = 'project.json';

export const encodeJson = (value: unknown, indent?: number): Uint8Array =>
  Buffer.from(JSON.stringify(value, null, indent));

/** Throws if `parts` has no part `name`. */
export function getPart(parts: ProjectParts, name: string): Uint8Array {
  if (!parts[name]) throw new Error(`${name} is missing`);
  return parts[name];
}

export function decodeJsonPart<T = unknown>(parts: ProjectParts, name: string): T {
  return JSON.parse(new TextDecoder().decode(getPart(parts, name)));
}
