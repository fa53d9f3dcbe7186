import { checkFileSize, type AppEvent, type Bridge, type Reply } from '../../src-main/app/contract';

const RECONNECT_DELAY_MS = 1000;
const UNREACHABLE_MESSAGE = 'Helioplan does not answer. If it has ended, start it again: unsaved work is kept.';

async function readEvents(body: ReadableStream<BufferSource>, onEvent: (event: AppEvent) => void): Promise<void> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let partialLine = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (partialLine + chunk.value).split('\n');
    partialLine = lines.pop() ?? '';
    for (const line of lines) onEvent(JSON.parse(line));
  }
}

/**
 * Creates the browser host's transport. `baseUrl` is the URL that the host printed. Aborting `signal` closes the event
 * stream.
 */
export function createHttpBridge(baseUrl: string, signal?: AbortSignal): Bridge {
  async function postRequest<T>(route: string, body: BodyInit): Promise<Reply<T>> {
    try {
      const response = await fetch(new URL(route, baseUrl), { method: 'POST', body });
      return response.ok ? await response.json() : { error: { name: 'Error', message: await response.text() } };
    } catch {
      return { error: { name: 'Error', message: UNREACHABLE_MESSAGE } };
    }
  }

  return {
    call: (channel, input) => postRequest(`call/${encodeURIComponent(channel)}`, JSON.stringify(input)),
    async offerFile(file) {
      // The host also checks the size, but a browser would see its error only after uploading the whole file.
      checkFileSize(file.name, file.size);
      return postRequest(`upload/${encodeURIComponent(file.name)}`, file);
    },
    async listen(onEvent, onConnectionChange) {
      while (!signal?.aborted) {
        const response = await fetch(new URL('events', baseUrl), { signal }).catch(() => undefined);
        if (response?.ok && response.body) {
          onConnectionChange(true);
          await readEvents(response.body, onEvent).catch(() => {});
        }
        onConnectionChange(false);
        await new Promise((resolve) => setTimeout(resolve, RECONNECT_DELAY_MS));
      }
    },
  };
}
