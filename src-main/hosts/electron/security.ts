import { app, protocol, session } from 'electron';
import { loadStaticAssets } from '../static-assets';

const SCHEME = 'helioplan';
export const APP_URL = `${SCHEME}://app/`;
/** The only permission that is granted, for copying a chart or a table. Reading the clipboard is denied. */
const CLIPBOARD_WRITE_PERMISSION = 'clipboard-sanitized-write';

/** Registers the app's scheme, and blocks navigation, webviews and new windows. Must run before the app is ready. */
export function configureWebSecurity(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

/** Restricts permissions, and serves the renderer from a custom scheme, which unlike `file:` exposes no other file. */
export async function configureSession(rendererDirectory: string): Promise<void> {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, permission, callback) =>
    callback(permission === CLIPBOARD_WRITE_PERMISSION),
  );
  defaultSession.setPermissionCheckHandler((_contents, permission) => permission === CLIPBOARD_WRITE_PERMISSION);
  // The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
  const pages = await loadStaticAssets(rendererDirectory);
  protocol.handle(SCHEME, ({ url }) => {
    const page = url.startsWith(APP_URL) ? pages.get(new URL(url).pathname.slice(1)) : undefined;
    return page ? new Response(page.body, { headers: page.headers }) : new Response(null, { status: 404 });
  });
}
