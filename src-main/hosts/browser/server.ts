import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import type { AppEvent } from '../../app/contract';
import { dispatch } from '../../app/dispatch';
import { toReply } from '../../util/errors';
import type { Workspace } from '../../app/workspace';
import { SECURITY_HEADERS, loadStaticAssets } from '../static-assets';
import { authorizeRequest } from './guard';
import { endWithJson } from './json-stream';
import { Uploads } from './uploads';

const MAX_CALL_BYTES = 64 * 2 ** 20;

export interface BrowserServer {
  /** Includes the access token. */
  url: string;
  close(): Promise<void>;
}

function sendError(response: ServerResponse, status: number, reason: string): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': 'text/plain; charset=utf-8' }).end(reason);
}

/** Streams events as newline-delimited JSON until the client disconnects. The first event is the current state. */
function streamEvents(workspace: Workspace, response: ServerResponse): void {
  response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'application/x-ndjson' });
  const writeEvent = (event: AppEvent): void => void response.write(`${JSON.stringify(event)}\n`);
  writeEvent({ type: 'state', state: workspace.state() });
  response.on('close', workspace.listen(writeEvent));
}

/** Serves the renderer in `rendererDirectory` and the API on a random port of 127.0.0.1. */
export async function startServer(workspace: Workspace, rendererDirectory: string): Promise<BrowserServer> {
  const pages = await loadStaticAssets(rendererDirectory);
  const uploads = new Uploads();
  const token = randomBytes(24).toString('hex');
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const authority = `127.0.0.1:${(server.address() as AddressInfo).port}`;

  async function handlePost(route: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, action, argument = ''] = /^(call|upload)\/([^/]+)$/.exec(route) ?? [];
    const name = decodeURIComponent(argument);
    if (!action) return sendError(response, 404, 'There is nothing at this address.');
    if (action === 'call' && !(Number(request.headers['content-length']) <= MAX_CALL_BYTES)) {
      return sendError(response, 413, 'The request is too large.');
    }
    const reply = await (action === 'call'
      ? dispatch(workspace, name, await json(request))
      : toReply(async () => workspace.files.add(await uploads.receive(request, name), name)));
    await endWithJson(response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'application/json' }), reply);
  }

  server.on('request', (request, response) => {
    const authorization = authorizeRequest(request, authority, token);
    if ('status' in authorization) return sendError(response, authorization.status, authorization.reason);
    const { route } = authorization;
    const page = pages.get(route);
    if (request.method === 'POST') {
      handlePost(route, request, response).catch(() => sendError(response, 400, 'The request is malformed.'));
    } else if (route === 'events') streamEvents(workspace, response);
    else if (page) response.writeHead(200, page.headers).end(page.body);
    else sendError(response, 404, 'There is nothing at this address.');
  });

  return {
    url: `http://${authority}/${token}/`,
    async close() {
      server.close().closeAllConnections();
      await uploads.remove();
    },
  };
}
