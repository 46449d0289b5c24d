/** Small random models that mix the features of the method `chain`. */
import seedrandom from 'seedrandom';
import { range } from '../model/numbers.js';
import type { Model, NetworkModel } from '../src/index.js';
import { pickerOf } from './pick.js';

export function randomChainModel(seed: number): Model | NetworkModel {
  const random = seedrandom(`chain ${seed}`);
  const pick = pickerOf(random);
  const maybe = <T>(chance: number, value: T): T | undefined => (random() < chance ? value : undefined);
  const exponential = (mean: number): object => ({ type: 'exponential', mean });
  const time = (mean: number): object =>
    pick(
      exponential(mean),
      exponential(mean),
      { type: 'erlang', mean, phases: 2 },
      { type: 'moments', mean, scv: 3 },
    );
  const source = (rate: number): object =>
    pick<object>(
      { rate },
      { rate },
      { rate },
      { rate: rate / 1.5, batch: { sizes: [1, 3], probabilities: [0.75, 0.25] } },
      {
        arrivals: {
          type: 'mmpp',
          rates: [rate / 2, 1.5 * rate],
          generator: [
            [-0.5, 0.5],
            [0.5, -0.5],
          ],
        },
      },
      { arrivals: { type: 'state-dependent', rates: [2 * rate, rate, rate / 2] } },
      { population: 3, think: time(2 / rate) },
    );
  const retry = (): object | undefined => maybe(0.2, { probability: pick(0.5, 1), delay: exponential(2) });

  if (seed % 4 === 0) {
    const station = (name: string): object => ({
      name,
      servers: pick(1, 1, 2),
      policy: pick<unknown>(
        'fcfs',
        'priority',
        { type: 'priority', preemptive: false },
        { type: 'processor-sharing', priorities: false },
      ),
      ...maybe(0.4, { capacity: pick(2, 3), whenFull: pick('lose', 'block') }),
    });
    const step = (at: string, more?: object): object => ({ at, size: time(pick(0.5, 1)), ...more });
    const route = pick(
      [step('a'), step('b')],
      [step('a'), step('b', { patience: exponential(2) })],
      [step('a', { next: { b: 0.7 } }), step('b', { next: { a: 0.3 } })],
      [step('a'), step('b'), step('a', { name: 'back', priority: -1 })],
      [{ fork: [step('a'), step('b')] }],
    );
    const classes = [
      { ...source(0.3), retry: retry(), route },
      ...(maybe(0.3, [{ rate: 0.15, route: [step('b')] }]) ?? []),
    ];
    return JSON.parse(JSON.stringify({ stations: ['a', 'b'].map(station), classes }));
  }

  const policy = pick<{ type: string; [option: string]: unknown }>(
    ...[
      'fcfs',
      'fcfs',
      'priority',
      'priority',
      'shortest-queue',
      'round-robin',
      'random',
      'idle-queue',
      'power-of-d',
      'two-way-stealing',
      'sbcs-id',
      'sbcs-cq',
    ].map((type) => ({ type })),
    { type: 'priority', preemptive: false },
    { type: 'processor-sharing', priorities: false },
    {
      type: 'skills',
      pools: [
        { count: 1, serves: ['a'] },
        { count: 1, serves: ['b', 'a'], speeds: [1, 0.7] },
      ],
    },
    {
      type: 'on-off',
      setupTime: exponential(1),
      idleTime: maybe(0.5, exponential(2)),
      maxSetups: maybe(0.5, 1),
    },
    { type: 'batching', max: 3, min: pick(1, 2), scale: [1, 1.3] },
    {
      type: 'allocation',
      table: [
        [[1, 1]],
        [[0, 1]],
        [
          [0, 0],
          [1, 0],
          [1, 0],
          [0, 1],
        ],
      ],
      speeds: [
        [1, 0.6],
        [1.5, 1],
      ],
    },
    {
      type: 'cycle-stealing',
      switchTime: maybe(0.5, time(0.5)),
      switchBackTime: maybe(0.5, time(0.5)),
      donorThreshold: pick(1, 2),
      ...pick<object>({ finishesJob: true }, { resumeTime: time(0.5) }),
    },
  );
  const hasTwo = [
    'two-way-stealing',
    'sbcs-id',
    'sbcs-cq',
    'skills',
    'allocation',
    'cycle-stealing',
  ].includes(policy.type);
  const count = hasTwo ? 2 : policy.type === 'batching' ? 1 : pick(1, 2);
  const isPlain = ['sbcs-cq', 'cycle-stealing'].includes(policy.type);
  const servers =
    policy.type === 'skills'
      ? undefined
      : pick<unknown>(
          2,
          2,
          { speeds: [1.3, 0.9] },
          { count: 2, failures: maybe(0.7, { uptime: exponential(8), downtime: time(1) }) },
        );
  const classes = range(count).map((i) => {
    const mean = pick(0.5, 1, 2);
    const rate = pick(0.6, 0.9) / count / mean;
    const extras = {
      ...source(rate),
      patience: maybe(0.25, exponential(2)),
      retry: retry(),
      needs: policy.type === 'fcfs' ? maybe(0.3, 2) : undefined,
    };
    return { name: 'ab'[i], size: time(mean), ...(isPlain ? { rate } : extras) };
  });
  return JSON.parse(
    JSON.stringify({ servers, policy, capacity: isPlain ? undefined : maybe(0.35, pick(3, 5)), classes }),
  );
}
