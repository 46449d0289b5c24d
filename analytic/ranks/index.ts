/**
 * The solver of M/G/1 under a rank policy. The formula of soap.ts is exact, and its integrals over the true
 * distributions are taken on cells that halve until the answer stands still. Their error falls with the square of the
 * cells' width, so two levels extrapolate (Richardson), and two extrapolations tell the error that is left.
 */
import { mean } from '../../model/distributions/index.js';
import { profileOf } from '../../model/distributions/profile.js';
import { QueuelabError } from '../../model/errors.js';
import { largest, sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { arrivalRates, workRates } from '../../model/traffic.js';
import type { GroupSolution, Request, Solution, Solver } from '../solver.js';
import { type Fineness, missedTies } from './grids.js';
import { type Flow, kindsOf } from './kinds.js';
import { blindPaths, knownPaths } from './paths.js';
import { RANKED_POLICIES, rankingOf } from './ranking.js';
import { addPaths, Sums } from './soap.js';
import { addFalling } from './srpt.js';

/** A smaller error counts as rounding. */
const EXACT = 1e-6;
/** No level is begun that may have more steps than this, once three are done. */
const MOST_STEPS = 200_000;
/**
 * The first level's cells, by the dimensions that are integrated beside the size: one if a rank reads a noisy estimate,
 * and one if it reads the age as well as the size or estimate.
 */
const COARSEST = [
  { roughness: 2e-5, mostAtoms: 20_000 },
  { roughness: 1e-2, mostAtoms: 300 },
  { roughness: 0.3, mostAtoms: 30 },
];

export const rankQueue: Solver = {
  scope:
    'one server with Poisson arrivals and any sizes and estimates: `sjf`, `psjf`, `srpt`, `las`, `rank` and `gittins`',
  methods: ['exact'],
  allows: ['policy.formulas', 'policy.quantum', 'policy.tables', 'policy.isLas'],
  covers: ({ speeds, policy }) => speeds.length === 1 && RANKED_POLICIES.includes(policy.type),
  solve,
};

function solve(system: System, { sizeEdges = [] }: Request): Solution {
  const [speed] = system.speeds;
  const load = sum(workRates(system)) / speed;
  const flows = arrivalRates(system).map(
    (rate, jobClass): Flow => ({
      ...system.classes[jobClass],
      jobClass,
      rate,
      ranking: rankingOf(system, jobClass),
      pieces: sizeEdges,
    }),
  );
  const extras = flows.map(
    ({ ranking }) =>
      Number(ranking.readsEstimate) + Number(ranking.readsSize && typeof ranking.changes === 'number'),
  );
  const coarsest = { ...COARSEST[largest(extras)], slack: 1 - load };
  // Steps that stand for several quanta leave an error that falls less evenly.
  const safety = flows.some(({ ranking }) => ranking.readsSize && typeof ranking.changes === 'number')
    ? 8
    : 2;
  const services = flows.map(({ size }) => mean(size) / speed);

  let coarse = sumsAt(flows, { ...coarsest, level: 0 }, speed);
  const gapOf = (one: readonly Sums[], other: readonly Sums[]): number =>
    largest(one.map(({ jobs, delay }, i) => Math.abs(delay - other[i].delay) / (delay + jobs * services[i])));
  // With infinite variance the mean can be infinite too, and then depends on where the tail is cut.
  const isHeavy = flows.some(({ size }) => profileOf(size).secondMoment === Infinity);
  const tailError = isHeavy
    ? gapOf(coarse.sums, sumsAt(flows, { ...coarsest, level: 0, isCutShort: true }, speed).sums)
    : 0;
  if (!(tailError < 1e-3)) throw unsettled(flows);
  let [best, error] = [coarse.sums, Infinity];
  for (
    let level = 1, growth = 1;
    level <= 2 || (error > EXACT / 4 && coarse.steps * growth <= MOST_STEPS && level < 10);
    level++
  ) {
    const fine = sumsAt(flows, { ...coarsest, level }, speed);
    const next = fine.sums.map((sums, i) => extrapolated(coarse.sums[i], sums));
    const gap = gapOf(next, best);
    // Two levels can agree by chance, so the error falls by no more than is usual.
    error = Math.max(safety * gap, level > 1 ? error / 16 : 0);
    growth = fine.steps / coarse.steps;
    [best, coarse] = [next, fine];
  }
  if (!(error < 0.1)) throw unsettled(flows);
  error +=
    tailError + largest(flows.map(({ size }) => missedTies(profileOf(size), coarsest.mostAtoms))) * load;

  const classes = best.map(
    ({ jobs, delay, wait, waited, pieces }, i): GroupSolution => ({
      meanResponse: services[i] + delay / jobs,
      meanDelay: delay / jobs,
      meanWait: wait / jobs,
      waitProbability: Math.min(load, waited / jobs),
      bySize: pieces,
    }),
  );
  return { classes, servers: [{ utilization: load }], isExact: error < EXACT, estimatedError: error };
}

function sumsAt(flows: readonly Flow[], fineness: Fineness, speed: number): { sums: Sums[]; steps: number } {
  const sums = flows.map(({ pieces }) => new Sums(pieces.length + 1));
  const known = flows.filter(({ ranking }) => ranking.readsSize);
  const kinds = known.map((flow) => kindsOf(flow, fineness));
  if (flows[0].ranking.changes === 'falling') {
    addFalling(kinds.flat(), speed, sums);
    return { sums, steps: 2 * kinds.flat().length };
  }
  const paths = [
    ...blindPaths(
      flows.filter((flow) => !known.includes(flow)),
      fineness,
      speed,
    ),
    ...known.flatMap(({ ranking }, i) => knownPaths(kinds[i], ranking, fineness.level, speed)),
  ];
  addPaths(paths, sums);
  return { sums, steps: sum(paths.map(({ steps }) => steps.length)) + paths.length };
}

function extrapolated(coarse: Sums, fine: Sums): Sums {
  const limit = (rough: number, near: number): number => Math.max(0, near + (near - rough) / 3);
  const sums = Object.assign(new Sums(0), fine);
  for (const key of ['delay', 'wait', 'waited'] as const) sums[key] = limit(coarse[key], fine[key]);
  return Object.assign(sums, {
    pieces: fine.pieces.map((piece, i) => ({
      ...piece,
      response: limit(coarse.pieces[i].response, piece.response),
    })),
  });
}

function unsettled(flows: readonly Flow[]): QueuelabError {
  const heavy = flows.find(({ size }) => profileOf(size).secondMoment === Infinity);
  return new QueuelabError(
    'unsupported',
    heavy
      ? `the sizes of "${heavy.name}" have infinite variance, and under this policy the mean delay is infinite or nearly so. Give the Pareto a max, or a shape above 2`
      : 'the rank jumps about too much for its integrals to settle. Use simulate',
  );
}
