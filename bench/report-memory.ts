/** Loaded before a command: ends its standard error with the peak memory, in kB. */
import { existsSync, readFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const STATUS = '/proc/self/status';

/** On Linux, `maxRSS` starts from the parent's memory, which would hide any smaller peak. */
function peak(): string | number | undefined {
  return existsSync(STATUS)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))?.[1]
    : process.resourceUsage().maxRSS;
}

if (isMainThread) process.on('exit', () => process.stderr.write(`\n${peak()}`));
