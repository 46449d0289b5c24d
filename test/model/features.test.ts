/** The gate for features: code that does not list a feature stands aside. */
import { expect, test } from 'vitest';
import { routesFor } from '../../dist/analytic/registry.js';
import { featuresOf } from '../../dist/model/features.js';
import { checkStability } from '../../dist/model/stability.js';
import { Controls } from '../../dist/sim/estimates/controls.js';
import { History } from '../../dist/sim/estimates/history.js';
import { shadowsFor } from '../../dist/sim/estimates/shadows.js';
import { systemOf } from '../../dist/src/node/files/model-file.js';
import { classes, constant, exponential } from '../support.js';

const plain = systemOf({ servers: 2, classes: classes([1]) });

test('a system lists the features that it uses', () => {
  const rich = systemOf({
    servers: { speeds: [1, 2] },
    capacity: 9,
    arrivals: { type: 'renewal', interarrival: constant(1) },
    classes: [
      { share: 0.5, size: exponential(), patience: exponential() },
      { share: 0.5, size: exponential() },
    ],
  });
  expect(featuresOf(plain)).toEqual([]);
  expect(featuresOf(rich).sort()).toEqual([
    'capacity',
    'patience',
    'renewal-arrivals',
    'shared-stream',
    'unequal-speeds',
  ]);
});

test('no solver, theorem or control variate takes a kind of arrivals that it has never heard of', () => {
  const users = (system) => [
    routesFor(system).length > 0,
    checkStability(system),
    shadowsFor(system).length > 0,
    new Controls(system, []).for(new History(1, 1)).length > 0,
  ];
  const batches = { ...plain, streams: [{ ...plain.streams[0], arrivals: { type: 'batch', rate: 1 } }] };
  expect(users(plain)).toEqual([true, true, true, true]);
  expect(users(batches)).toEqual([false, false, false, false]);
});

test('no solver takes a policy option that it has never heard of', () => {
  const sharing = systemOf({ policy: 'processor-sharing', classes: classes([0.5]) });
  expect(routesFor(sharing)).not.toEqual([]);
  expect(routesFor({ ...sharing, policy: { ...sharing.policy, quota: 3 } })).toEqual([]);
});
