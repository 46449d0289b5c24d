import { CommanderError } from 'commander';
import { messageOf, QueuelabError } from '../../model/errors.js';
import { EXIT_FOR, Exit } from './exit.js';
import { complain } from './output.js';
import { buildProgram } from './program.js';

/** Runs a command line, and gives its exit code. No failure ends in a stack trace. */
export async function main(args: string[]): Promise<number> {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // The reader has seen enough, as `head` has.
    if (error.code === 'EPIPE') process.exit(process.exitCode ?? Exit.done);
    complain(`cannot write the output: ${error.code === 'ENOSPC' ? 'the disk is full' : error.message}`);
    process.exit(Exit.badInput);
  });
  process.stderr.on('error', () => {});

  let code: number = Exit.done;
  try {
    const program = buildProgram((result) => {
      code = result;
    });
    await program.parseAsync(args, { from: 'user' });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.done : Exit.badInput;
    if (error instanceof QueuelabError) {
      complain(error.message);
      return EXIT_FOR[error.kind];
    }
    if (process.env.QUEUELAB_DEBUG) throw error;
    complain(
      `a bug in queuelab: ${messageOf(error)}. Please report it with this command's input; QUEUELAB_DEBUG=1 shows where it happened`,
    );
    return Exit.bug;
  }
}
