import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function listBrowserPaths(platform: string, env: NodeJS.ProcessEnv): string[] {
  if (platform === 'win32') {
    const roots = [env['ProgramFiles(x86)'], env.ProgramFiles, env.LOCALAPPDATA].flatMap((root) => root ?? []);
    const programs = [
      'Microsoft/Edge/Application/msedge.exe',
      'Google/Chrome/Application/chrome.exe',
      'Chromium/Application/chrome.exe',
    ];
    return programs.flatMap((program) => roots.map((root) => join(root, program)));
  }
  if (platform === 'darwin') {
    return ['Microsoft Edge', 'Google Chrome', 'Chromium'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    );
  }
  const names = ['microsoft-edge', 'google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];
  const directories = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => directories.map((directory) => join(directory, name)));
}

/** Returns the path of an installed Edge, Chrome or Chromium. `HELIOPLAN_BROWSER` overrides the search. */
export function findBrowser(platform: string = process.platform, env = process.env): string | undefined {
  return (env.HELIOPLAN_BROWSER ? [env.HELIOPLAN_BROWSER] : listBrowserPaths(platform, env)).find((path) =>
    existsSync(path),
  );
}

/** Returns `--no-sandbox` only for root, because Chromium cannot start its sandbox as root. */
export function getSandboxFlags(): string[] {
  return process.getuid?.() === 0 ? ['--no-sandbox'] : [];
}
