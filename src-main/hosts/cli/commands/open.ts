import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { openProjectFile } from '../../../app/handlers/project';
import { Workspace } from '../../../app/workspace';
import { openAppWindow } from '../../browser/app-window';
import { createBrowserHost, type HostDirectories } from '../../browser/host';
import { startServer } from '../../browser/server';
import { printLine, warn } from '../output';

interface OpenFlags extends HostDirectories {
  browser: boolean;
}

function waitForExitSignal(): Promise<void> {
  return new Promise((resolvePromise) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, () => resolvePromise())),
  );
}

async function runOpenCommand(projectPath: string | undefined, { browser, ...directories }: OpenFlags): Promise<void> {
  const workspace = new Workspace(createBrowserHost(join(__dirname, 'worker.cjs'), directories));
  try {
    await workspace.host.cleanUpStorage();
    if (projectPath) {
      const { notice } = await openProjectFile(workspace, {
        path: resolve(projectPath),
        name: basename(projectPath),
        uploaded: false,
      });
      if (notice) warn(notice);
    }
    const server = await startServer(workspace, join(__dirname, '..', 'renderer'));
    const interrupted = waitForExitSignal();
    printLine(server.url);
    process.stderr.write('Helioplan is running at that address. Press Ctrl+C here to end it; unsaved work is kept.\n');
    if (browser)
      openAppWindow(server.url, (reason) => warn(`${reason} Open the address in a browser on this machine.`));
    await interrupted;
    await server.close();
  } finally {
    await workspace.close();
  }
}

export function registerOpen(program: Command): void {
  const parseDirectory = (text: string): string => resolve(text);
  program
    .command('open')
    .description('start the app in the browser host, and print its address')
    .argument('[project]', 'a .helioplan file to open')
    .option('--no-browser', 'only print the address')
    .option(
      '--project-folder <folder>',
      'where projects are listed and saved (default: Documents/Helioplan)',
      parseDirectory,
    )
    .option('--data-folder <folder>', 'where settings, unsaved work and backups are kept', parseDirectory)
    .action(runOpenCommand);
}
