import type { PickedFile } from '../../../src-main/app/contract';
import type { EfficiencyMap } from '../../../src-main/model/efficiency-map';
import { callChannel } from '../../app/bridge';
import { notices } from '../../app/notices.svelte';
import { prompts } from '../../app/questions.svelte';
import { app } from '../../app/state.svelte';

export function setEfficiencyMap(label: string, efficiencyMap: EfficiencyMap | undefined): Promise<void> {
  const { plant } = app.document;
  return app.edit(label, { plant: { ...plant, field: { ...plant.field, efficiencyMap } } });
}

export const applyMirroredMap = (mirrored: EfficiencyMap): Promise<void> =>
  setEfficiencyMap('mirroring the efficiency map', { ...mirrored, name: `${mirrored.name} (mirrored)` });

export async function loadEfficiencyMapFile([file]: PickedFile[]): Promise<void> {
  if (!file) return;
  const { map, warnings } = await callChannel('plant.readMap', { fileId: file.id });
  await setEfficiencyMap(`loading ${file.name}`, map);
  for (const warning of warnings) notices.show('warning', warning);
  const mapCheck = await callChannel('plant.checkMap', {});
  if (!mapCheck) return;
  const text = `${mapCheck.problem} Mirroring swaps north and south, as for a field laid out the other way round.`;
  const answer = await prompts.ask({
    title: 'Mirror the efficiency map?',
    text,
    choices: ['Mirror it'],
    decline: 'Keep it as it is',
  });
  if (answer) await applyMirroredMap(mapCheck.mirrored);
}
