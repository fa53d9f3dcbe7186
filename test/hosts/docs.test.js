// Checks the documentation against the files and the CLI that it describes.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { createCliProgram } from '../../src-main/hosts/cli/program';
import { formatFlagReference } from '../support/reference-pages';

const docPaths = readdirSync('docs', { recursive: true }).map((name) => join('docs', name));
const pages = ['README.md', ...docPaths.filter((path) => path.endsWith('.md'))];
const readProse = (page) => readFileSync(page, 'utf8').replace(/^```.*?^```/gms, '');

/** Returns the heading anchors of `page`, as GitHub generates them. */
const listAnchors = (page) =>
  [...readProse(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const links = pages.flatMap((page) =>
  [...readProse(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    page,
    target: path ? join(dirname(page), path) : page,
    anchor,
  })),
);

test('every link and image resolves, including its anchor', () => {
  const isBroken = ({ target, anchor }) => !existsSync(target) || (anchor && !listAnchors(target).includes(anchor));
  expect(links.filter(isBroken)).toEqual([]);
});

test('every page and image has an incoming link', () => {
  const linkedPaths = links.filter(({ page, target }) => page !== target).map(({ target }) => target);
  expect(docPaths.filter((path) => /\.(md|png)$/.test(path) && !linkedPaths.includes(path))).toEqual([]);
});

const { commands } = createCliProgram();
const listCommandFlags = ({ options }) => options.map(({ long }) => long);
const extractFlags = (text) => text.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? [];

test('docs/command-line.md has an example of every command', () => {
  const page = readFileSync(join('docs', 'command-line.md'), 'utf8');
  expect(commands.map((command) => command.name()).filter((name) => !page.includes(`helioplan ${name} `))).toEqual([]);
});

test('docs/flags.md matches the flag declarations (`npm run docs` regenerates it)', async () => {
  await expect(formatFlagReference(commands)).toMatchFileSnapshot('../../docs/flags.md');
});

test('docs/flags.md has every declared flag, and the command-line pages have no other', () => {
  const declaredFlags = commands.flatMap(listCommandFlags);
  expect(new Set(extractFlags(formatFlagReference(commands)))).toEqual(new Set(declaredFlags));
  const mentionedFlags = extractFlags(readFileSync(join('docs', 'command-line.md'), 'utf8'));
  expect(mentionedFlags.filter((flag) => !declaredFlags.includes(flag))).toEqual(['--help', '--version']);
});

test('every source path in the docs exists', () => {
  const paths = pages.flatMap((page) => readFileSync(page, 'utf8').match(/src-(?:main|renderer)\/[\w/.-]*/g) ?? []);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

test('every example uses only flags that its command accepts', () => {
  const invalidUsages = pages.flatMap((page) =>
    [
      ...readFileSync(page, 'utf8').matchAll(/(?:^|`|\$ )(?:helioplan|npm run -s cli --) ([a-z][a-z-]*)([^`#\n]*)/gm),
    ].flatMap(([, name, rest]) => {
      const command = commands.find((candidate) => candidate.name() === name);
      const unknownFlags = command
        ? extractFlags(rest).filter((flag) => ![...listCommandFlags(command), '--help'].includes(flag))
        : [''];
      return unknownFlags.map((flag) => `${page}: ${name} ${flag}`);
    }),
  );
  expect(invalidUsages).toEqual([]);
});
