import type { z } from 'zod';
import { InputError, parseInput, toReply, type Reply } from '../util/errors';
import { appChannels } from './handlers/app';
import { exportChannels } from './handlers/export';
import { forecastChannels } from './handlers/forecasts';
import { importChannels } from './handlers/import';
import { logChannels } from './handlers/log';
import { nowChannels } from './handlers/now';
import { planChannels } from './handlers/plans';
import { priceChannels } from './handlers/prices';
import { projectChannels } from './handlers/project';
import { yesterdayChannels } from './handlers/yesterday';
import type { Workspace } from './workspace';

/** The registry of all channels, by name. The renderer imports only its type. */
const CHANNELS = {
  ...appChannels,
  ...exportChannels,
  ...forecastChannels,
  ...importChannels,
  ...logChannels,
  ...nowChannels,
  ...planChannels,
  ...priceChannels,
  ...projectChannels,
  ...yesterdayChannels,
};

export type Channel = keyof typeof CHANNELS;
export type ChannelInput<C extends Channel> = z.input<(typeof CHANNELS)[C]['inputSchema']>;
export type ChannelOutput<C extends Channel> = Awaited<ReturnType<(typeof CHANNELS)[C]['handle']>>;

/** Validates `input` and calls the channel's handler. The host has already checked the sender. */
export function dispatch(workspace: Workspace, channel: unknown, input: unknown): Promise<Reply> {
  return toReply<unknown>(async () => {
    if (typeof channel !== 'string' || !Object.hasOwn(CHANNELS, channel))
      throw new InputError(`There is no channel named ${String(channel)}.`);
    const { inputSchema, handle } = CHANNELS[channel as Channel];
    // JSON has no `undefined`, so it is mapped to null for the same reply on both transports.
    return (await handle(workspace, parseInput<unknown>(inputSchema, input, 'Not accepted') as never)) ?? null;
  });
}
