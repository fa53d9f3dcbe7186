// Collects the licences of the packages that the source imports, and of their transitive dependencies.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { ROOT } from './checkout.mjs';

const IMPORT_PATTERN = /\b(?:from |import |import\()'((?:@[\w.-]+\/)?\w[\w.:-]*)[^']*'/g;

function listImportedPackages() {
  const files = ['src-main', 'src-renderer'].flatMap((directory) =>
    readdirSync(join(ROOT, directory), { recursive: true }).map((name) => join(ROOT, directory, name)),
  );
  const sources = files.filter((file) => /\.(ts|svelte)$/.test(file)).map((file) => readFileSync(file, 'utf8'));
  const names = sources.flatMap((source) => [...source.matchAll(IMPORT_PATTERN)].map((match) => match[1]));
  // Electron ships its own licence files.
  return new Set(names.filter((name) => !isBuiltin(name) && name !== 'electron'));
}

/** Returns the directory of package `name`, searching `node_modules` upwards from `startDirectory` as Node does. */
function resolvePackageDirectory(name, startDirectory) {
  const directory = join(startDirectory, 'node_modules', name);
  if (existsSync(join(directory, 'package.json'))) return directory;
  if (startDirectory === dirname(startDirectory)) throw new Error(`The package ${name} is not installed.`);
  return resolvePackageDirectory(name, dirname(startDirectory));
}

const notices = new Map();

function collectLicences(directory) {
  const {
    name,
    version,
    license,
    licenses,
    dependencies = {},
  } = JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
  const title = `${name} ${version}`;
  if (notices.has(title)) return;
  const files = readdirSync(directory).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(directory, file), 'utf8').trim());
  notices.set(
    title,
    texts.join('\n\n') || `Licence: ${license ?? licenses[0].type}. The package holds no licence text.`,
  );
  for (const dependency of Object.keys(dependencies)) collectLicences(resolvePackageDirectory(dependency, directory));
}

for (const name of listImportedPackages()) collectLicences(resolvePackageDirectory(name, ROOT));
const sections = [...notices].sort().map(([title, text]) => `${'='.repeat(80)}\n${title}\n\n${text}\n`);
mkdirSync(join(ROOT, 'out', 'licences'), { recursive: true });
writeFileSync(
  join(ROOT, 'out', 'licences', 'THIRD-PARTY-LICENCES.txt'),
  `Helioplan is built with the software below.\n\n${sections.join('\n')}`,
);
