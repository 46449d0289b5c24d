/** Random networks: of product form for the tests of `exact`, and of any sizes and policies for the study of `decomposition`. */
import seedrandom from 'seedrandom';
import { buildSystem } from '../model/build.js';
import type { ModelFiles } from '../model/fields.js';
import { loadOf } from '../model/network/flows.js';
import { range } from '../model/numbers.js';
import { tidy } from '../model/tidy.js';
import type { Model, NetworkModel } from '../src/index.js';
import { pickerOf } from './pick.js';

type Size = NonNullable<NetworkModel['classes'][number]['route'][number]['size']>;
export type Family = 'open' | 'closed' | 'mixed' | 'feed-forward' | 'with returns' | 'with losses';

const SHARING = { type: 'processor-sharing', priorities: false } as const;

export function randomNetwork(family: Family, seed: number): NetworkModel {
  const random = seedrandom(`${family}/${seed}`);
  const pick = pickerOf(random);
  const isProduct = ['open', 'closed', 'mixed'].includes(family);
  const anySize = (mean: number): Size =>
    pick<Size>(
      { type: 'exponential', mean },
      { type: 'erlang', mean, phases: 3 },
      { type: 'hyperexponential', mean, scv: pick(2, 4) },
    );
  const stations = range(pick(2, 3, 4)).map((i): NetworkModel['stations'][number] & { mean: number } => {
    const kind = isProduct
      ? pick('fcfs', 'fcfs', 'sharing', 'infinite', 'lcfs')
      : pick('fcfs', 'fcfs', 'fcfs', 'sharing', 'priority');
    const servers = kind === 'infinite' ? ('infinity' as const) : kind === 'lcfs' ? 1 : pick(1, 1, 2, 3);
    const sharing = isProduct ? { ...SHARING, efficiency: pick([1], [1, 1.2, 1.1]) } : SHARING;
    const policies: Record<string, Model['policy']> = {
      sharing,
      lcfs: { type: 'lcfs', preemptive: true },
      priority: 'priority',
    };
    const policy: Model['policy'] = policies[kind] ?? 'fcfs';
    const capacity = family === 'with losses' && kind === 'fcfs' ? pick(4, 8) : undefined;
    return { name: `s${i}`, servers, policy, capacity, mean: 0.5 + random() };
  });
  const classes = range(family === 'mixed' ? pick(2, 3) : pick(1, 2)).map((i) => {
    const order =
      family === 'feed-forward' || i === 0 ? stations : stations.toReversed().slice(0, pick(2, 3));
    const route = order.map(({ name, policy, servers, mean }, at) => ({
      at: name,
      size:
        isProduct && policy === 'fcfs' && servers !== 'infinity'
          ? { type: 'exponential' as const, mean }
          : anySize(0.3 + random()),
      next: {
        ...(order[at + 1] && { [order[at + 1].name]: pick(0.5, 0.7) }),
        ...(family !== 'feed-forward' && random() < 0.5 && { [pick(...order.slice(0, at + 1)).name]: 0.25 }),
      },
    }));
    const isClosed = family === 'closed' || (family === 'mixed' && i > 0);
    return {
      ...(isClosed
        ? { population: pick(1, 3, 6), think: pick(undefined, anySize(4)) }
        : { rate: 0.5 + random() }),
      route,
    };
  });

  // The open classes bring the busiest station to a load that is drawn.
  const model: NetworkModel = { stations: stations.map(({ mean: _, ...station }) => station), classes };
  const faint = {
    ...model,
    classes: classes.map((each) => ('rate' in each ? each : { route: each.route, rate: 1e-9 })),
  };
  const busiest = Math.max(
    0.5,
    ...(buildSystem(tidy(faint) as NetworkModel, {} as ModelFiles).network?.stations.map(loadOf) ?? []),
  );
  const factor = (family === 'mixed' ? 0.4 : 0.5 + 0.35 * random()) / busiest;
  return {
    ...model,
    classes: classes.map((each) => ('rate' in each ? { ...each, rate: each.rate * factor } : each)),
  };
}
