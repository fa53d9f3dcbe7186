// Installs packages and rebuilds stale targets for the npm scripts. This file must run without any installed package.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), '..', '..');

/** Redirects stdout to stderr, so that the output of `--json` remains valid JSON. */
const TO_STDERR = ['ignore', 2, 2];

/** Runs a script under this Node, and exits with its code if it fails. */
export function runNode(args, options = {}) {
  const { status } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (status !== 0) process.exit(status ?? 1);
}

/** Returns the path of a package's `bin` script, which Node can run without a shell on every platform. */
export function resolvePackageBin(packageName, command = packageName) {
  const directory = join(ROOT, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
  return join(directory, typeof bin === 'string' ? bin : bin[command]);
}

/** Exits unless this Node is in the `engines` range of package.json, which is Vite's. npm itself only warns. */
function assertNodeVersion() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return;
  console.error(
    `Node ${process.versions.node} cannot build Helioplan. Install Node 22.12 or later, or a Node 20 from 20.19.`,
  );
  process.exit(1);
}

export function ensureInstalled() {
  assertNodeVersion();
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  if (names.every((name) => existsSync(join(ROOT, 'node_modules', name, 'package.json')))) return;
  if (!process.env.npm_execpath) {
    console.error('Packages are missing. Run "npm ci" first.');
    process.exit(1);
  }
  console.error('Installing packages; this happens once.');
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--global=false', '--dry-run=false'];
  runNode([process.env.npm_execpath, 'ci', ...flags, '--prefix', ROOT, '--loglevel=error'], { stdio: TO_STDERR });
}

const COMMON_SOURCES = ['src-main', 'resources/build', 'package.json', 'package-lock.json'];
const createViteBuildArgs = (config, ...args) => [
  resolvePackageBin('vite'),
  'build',
  '--config',
  `resources/build/${config}`,
  ...args,
];

/** The sources and build commands of each target. */
const TARGETS = {
  node: {
    sources: COMMON_SOURCES,
    commands: () => [
      createViteBuildArgs('node.config.ts', '--mode', 'cli'),
      createViteBuildArgs('node.config.ts', '--mode', 'worker'),
    ],
  },
  report: {
    sources: [...COMMON_SOURCES, 'src-renderer/charts', 'src-renderer/report', 'src-renderer/app/no-eval.ts'],
    commands: () => [createViteBuildArgs('report.config.ts')],
  },
  app: {
    sources: [...COMMON_SOURCES, 'src-renderer', 'electron.vite.config.ts'],
    commands: () => [[resolvePackageBin('electron-vite'), 'build']],
  },
  licences: {
    sources: [...COMMON_SOURCES, 'src-renderer'],
    commands: () => [[join(ROOT, 'resources', 'scripts', 'licences.mjs')]],
  },
};

function hashSources(sources) {
  const hash = createHash('sha256');
  const hashPath = (path) => {
    const absolutePath = join(ROOT, path);
    if (!existsSync(absolutePath)) return;
    if (statSync(absolutePath).isFile()) hash.update(path).update(readFileSync(absolutePath));
    else for (const name of readdirSync(absolutePath).sort()) hashPath(`${path}/${name}`);
  };
  sources.forEach(hashPath);
  return hash.digest('hex');
}

/** Builds the targets in `names` whose sources have changed. Defaults to all targets. */
export function ensureBuilt(names = Object.keys(TARGETS)) {
  ensureInstalled();
  for (const name of names) {
    const hashFile = join(ROOT, 'out', `${name}.stamp`);
    const sourceHash = hashSources(TARGETS[name].sources);
    if (existsSync(hashFile) && readFileSync(hashFile, 'utf8') === sourceHash) continue;
    for (const command of TARGETS[name].commands()) runNode([...command, '--logLevel', 'warn'], { stdio: TO_STDERR });
    mkdirSync(dirname(hashFile), { recursive: true });
    writeFileSync(hashFile, sourceHash);
  }
}
