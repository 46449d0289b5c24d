import { replay } from '../../dist/src/index.js';
import { classes } from '../support.js';

/** Replays a trace that is written as "time class size", job by job. "~3" after one is its estimate, and "x2" its needs. */
export async function run(model, trace) {
  const jobs = trace
    .split(', ')
    .map((job) => job.split(' '))
    .map(([time, name, size, ...extras]) => ({
      time: Number(time),
      class: name,
      size: Number(size),
      ...Object.fromEntries(
        extras.map((extra) => [extra[0] === '~' ? 'estimate' : 'needs', Number(extra.slice(1))]),
      ),
    }));
  const count = Math.max(...jobs.map((job) => job.class.charCodeAt(0) - 96));
  return (await replay({ classes: classes(...Array(count).fill([0.01])), ...model }, jobs)).jobs;
}

/** When each job of a trace finishes, rounded to so many decimals. Undefined for one that is lost or gives up. */
export async function finishesOf(model, trace, decimals = 9) {
  return (await run(model, trace)).map(({ finish }) => finish && Number(finish.toFixed(decimals)));
}
