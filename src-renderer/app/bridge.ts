import { unwrap, type Bridge, type Channel, type ChannelInput, type ChannelOutput } from '../../src-main/app/contract';
import { findBlockingMessage } from './drafts';
import { createHttpBridge } from './http-bridge';
import { notices } from './notices.svelte';

/** The transport to the main process: the preload script's bridge under Electron, otherwise HTTP. */
export const bridge: Bridge = (window as { helioplan?: Bridge }).helioplan ?? createHttpBridge(location.href);

/** Channels that calculate from or export the stored values, so that an unstored draft must block them. */
const DRAFT_BLOCKED_CHANNELS = /^(job\.start|project\.sendCopy|\w+\.save)$/;

let pendingEdits: Promise<unknown> = Promise.resolve();

/** Sends a request to the main process once all earlier edits have completed. `input` must be serialisable. */
export function callChannel<C extends Channel>(channel: C, input: ChannelInput<C>): Promise<ChannelOutput<C>> {
  const blockingMessage = DRAFT_BLOCKED_CHANNELS.test(channel) && findBlockingMessage();
  if (blockingMessage) return Promise.reject(new Error(blockingMessage));
  const response = pendingEdits.then(async () => {
    const reply = await bridge.call(channel, input);
    // Strip the rejected key's path, which is meant for API clients.
    if ('error' in reply) reply.error.message = reply.error.message.replace(/^(Not accepted: )[\w.]+: /, '$1');
    return unwrap(reply) as ChannelOutput<C>;
  });
  response.then(
    () => notices.succeeded(channel),
    (error: unknown) => notices.failed(channel, error),
  );
  if (channel.startsWith('edit.')) pendingEdits = response.catch(() => {});
  return response;
}
