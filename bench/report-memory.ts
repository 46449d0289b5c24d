/** Loaded before a command: ends its standard error with the peak memory, in kB. */
import { isMainThread } from 'node:worker_threads';

if (isMainThread) process.on('exit', () => process.stderr.write(`\n${process.resourceUsage().maxRSS}`));
