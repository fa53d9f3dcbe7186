import { CommanderError } from 'commander';
import { isCancelled, isInputError, getErrorMessage } from '../../util/errors';
import { flushOutput } from './output';
import { createCliProgram } from './program';

const EXIT_FAILED = 1;
const EXIT_BAD_INPUT = 2;
const EXIT_CANCELLED = 130;

async function main(): Promise<void> {
  try {
    await createCliProgram().parseAsync().finally(flushOutput);
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
      return;
    }
    process.stderr.write(`${isCancelled(error) ? '' : 'error: '}${getErrorMessage(error)}\n`);
    process.exitCode = isInputError(error) ? EXIT_BAD_INPUT : isCancelled(error) ? EXIT_CANCELLED : EXIT_FAILED;
  }
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

void main();
