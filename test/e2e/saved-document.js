import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';

/** Returns the document in the file of the project that `app` saved as `projectName`. */
export function readSavedDocument(app, projectName) {
  const parts = unzipSync(readFileSync(join(app.folder, 'projects', `${projectName}.helioplan`)));
  const json = JSON.parse(strFromU8(parts['project.json']));
  return json.document;
}
