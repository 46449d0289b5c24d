import { expect, test } from 'vitest';
import { replay, simulate } from '../../dist/src/index.js';
import { classes, fileWith } from '../support.js';

function modelWith(handlers) {
  const source = `export default (cluster) => { const queue = cluster.queue(), timer = cluster.timer(); return { onCompletion() {}, ${handlers} }; };`;
  return {
    servers: 2,
    policy: { type: 'custom', module: fileWith('mine.mjs', source) },
    classes: classes([1]),
  };
}

test.each([
  [
    'onArrival(job) { cluster.start(job, 0); cluster.start(job, 1); }',
    /at time 1, .*mine.mjs called start with job 1, which is already running/,
  ],
  ['onArrival(job) { cluster.start(job, 0); }', /at time 2, .* server 0, which is busy with job 1/],
  ['onArrival() {}', /at time 1, .* lost job 1/],
  ['onArrival(job) { cluster.start(job, 7); }', /server 7. Give a number from 0 to 1/],
  ['onArrival(job) { queue.push(job); timer.set(0); }, onTimer() { timer.set(0); }', /at time 1, .* loops/],
  ['onArrival(job) { for (;;) cluster.idleServer(); }', /loops/],
  ['onArrival(job) { queue.push(job); }', /left 2 of the jobs unfinished/],
  ['onArrival(job) { job.start(); }', /threw an error on line 1/],
])('a policy with %s is told what it did', async (handlers, message) => {
  const trace = [1, 2].map((time) => ({ time, class: 'a', size: 5 }));
  await expect(replay(modelWith(handlers), trace)).rejects.toMatchObject({
    kind: 'policy',
    message: expect.stringMatching(message),
  });
});

test('a custom fcfs on worker threads gives the numbers of the built-in one', async () => {
  const model = modelWith(`
    onArrival(job) { cluster.idleServer() < 0 ? queue.push(job) : cluster.start(job, cluster.idleServer()); },
    onCompletion(job, server) { if (queue.length > 0) cluster.start(queue.shift(), server); }`);
  const options = { threads: 2, replications: 4, jobs: 5000, controlVariates: false };
  expect((await simulate(model, options)).overall).toEqual(
    (await simulate({ ...model, policy: 'fcfs' }, options)).overall,
  );
});

test('a policy that never returns is stopped at the time limit', async () => {
  const { run } = await simulate(modelWith('onArrival() { for (;;); }'), { threads: 1, maxSeconds: 1 });
  expect(run).toMatchObject({ converged: false, stoppedBy: 'time' });
});
