import type { AppEvent } from '../../src-main/app/contract';
import { bridge, callChannel } from './bridge';
import { performCommand } from './commands.svelte';
import { runWithErrorNotice } from './notices.svelte';
import { openRequestedProject, resumeProject } from './project-actions';
import { app } from './state.svelte';

export const hostConnection = $state({ lost: false });

function onEvent(event: AppEvent): void {
  if (event.type === 'state') app.accept(event.state);
  else if (event.type === 'jobs') app.acceptJobs(event.jobs);
  else if (event.type === 'command') void performCommand(event.command);
  else void runWithErrorNotice(openRequestedProject);
}

/** Subscribes to the main process's events, and loads its state: a project may already be open, with jobs running. */
export function connectToHost(): void {
  let isFirstConnection = true;
  bridge.listen(onEvent, (isConnected) => {
    hostConnection.lost = !isConnected;
    if (!isConnected) return;
    void runWithErrorNotice(async () => {
      const state = await callChannel('app.state', {});
      app.accept(state);
      if (isFirstConnection) await resumeProject(state.project);
      isFirstConnection = false;
      app.acceptJobs(await callChannel('job.statuses', {}));
      await openRequestedProject();
    });
  });
}
