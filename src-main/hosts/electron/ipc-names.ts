/**
 * The IPC channel names between the preload script and the main process. All API channels are multiplexed on `call`.
 */
export const IPC = { call: 'helioplan:call', offerFile: 'helioplan:offer-file', event: 'helioplan:event' } as const;
