import { Command } from 'commander';
import { previewImport } from '../../src-main/io/series/preview';
import { addSiteFlags } from '../../src-main/hosts/cli/arguments';
import { previewWithFlags } from '../../src-main/hosts/cli/commands/inspect';
import { addCorrectionFlags } from '../../src-main/hosts/cli/import-flags';

/** Runs the `inspect` command in-process with `flags`. `problem` is its first error or question. */
export async function inspectWithFlags(file, flags = []) {
  const command = addCorrectionFlags(addSiteFlags(new Command().exitOverride().option('--kind <kind>')));
  const options = command.parse(flags.map(String), { from: 'user' }).opts();
  const preview = await previewWithFlags([file], options, previewImport);
  return { ...preview, problem: preview.refusals[0] ?? preview.questions[0]?.text };
}

/** Returns a [flag, value] pair for each value that the flag hint in `message` suggests. */
export function parseSuggestedFlags(message) {
  const [, flag, values] = /\((--[\w-]+) ((?:"[^"]*"|[^"()])+)\)$/.exec(message);
  return values.split(' or ').map((value) => [flag, value.replaceAll('"', '')]);
}
