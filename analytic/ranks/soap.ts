/**
 * M/G/1 under any rank function: Scully, Harchol-Balter and Scheller-Wolf (2018), "SOAP: One Clean Analysis of All
 * Age-Based Scheduling Policies", the theorem on mean response time. Ties go to the earlier arrival.
 *
 * Let R(a) be the highest rank that a job still has ahead of it at age a. Its mean response time is
 *
 *   Q(R(0)) / (2 (1 − ρ≤(R(0))) (1 − ρ<(R(0))))  +  ∫ da / (1 − ρ<(R(a)))
 *
 * ρ<(r) is the load that jobs bring before their rank first reaches r, and ρ≤(r) before it first passes r. Q(r) is the
 * rate of the stretches of age in which a job's rank is at most r, each times its squared length.
 *
 * Here ranks are constant in steps, so all three are sums over the steps in order of rank. paths.ts makes the steps.
 */
import { countUpTo } from '../../model/numbers.js';
import type { PieceTotals } from '../../model/size-bands.js';

/** A stretch of age at one rank. Lengths are times in service, and jobs are counted per unit of time. */
export interface Step {
  rank: number;
  /** Whether the rank stands for a spread of ranks, of which half are lower. If not, its ties are true ones. */
  isSpread: boolean;
  length: number;
  /** The jobs that go through all of it, and those that end in it after `lastPart` of it. */
  passing: number;
  ending: number;
  lastPart: number;
  /** The piece of the sizes to which those that end belong. */
  piece: number;
}

/** The steps, from age 0 on, of jobs that the policy cannot tell apart. */
export interface Path {
  jobClass: number;
  steps: Step[];
}

/** Sums over a class's jobs, per unit of time. */
export class Sums {
  jobs = 0;
  delay = 0;
  wait = 0;
  waited = 0;
  readonly pieces: PieceTotals[];

  constructor(pieceCount: number) {
    this.pieces = Array.from({ length: pieceCount }, () => ({ jobs: 0, work: 0, response: 0 }));
  }

  addEnds(jobs: number, piece: number, service: number, delay: number): void {
    const totals = this.pieces[piece];
    this.jobs += jobs;
    this.delay += jobs * delay;
    totals.jobs += jobs;
    totals.work += jobs * service;
    totals.response += jobs * (service + delay);
  }
}

/** The first term of the formula. */
export function waitBehind(squares: number, older: number, newer: number): number {
  return squares / (2 * (1 - older) * (1 - newer));
}

/** The different values of `all`, rising. It sorts `all` in place. */
export function distinctRanks(all: Float64Array): Float64Array {
  return all.sort().filter((rank, i) => rank !== all[i - 1]);
}

/** Totals by rank: entry i of each is over the ranks below the i-th lowest. */
interface Curves {
  load: Float64Array;
  squares: Float64Array;
  /** The share of the time in which such a rank is served. */
  busy: Float64Array;
}

/** Adds each path's jobs to the sums of its class. */
export function addPaths(paths: readonly Path[], sums: readonly Sums[]): void {
  const all = new Float64Array(paths.reduce((count, { steps }) => count + steps.length, 0));
  let filled = 0;
  for (const { steps } of paths) for (const { rank } of steps) all[filled++] = rank;
  const ranks = distinctRanks(all);
  const levels = paths.map(({ steps }) => steps.map(({ rank }) => countUpTo(ranks, rank) - 1));

  const [load, squares, busy] = [0, 0, 0].map(() => new Float64Array(ranks.length + 1));
  const curves = { load, squares, busy };
  for (const [i, { steps }] of paths.entries()) addToCurves(steps, levels[i], curves);
  for (const curve of [load, squares, busy]) for (let i = 1; i < curve.length; i++) curve[i] += curve[i - 1];
  for (const [i, { steps, jobClass }] of paths.entries()) follow(steps, levels[i], curves, sums[jobClass]);
}

/** As r rises past a step's rank, the step joins the stretches on its two sides into one. A stack finds those. */
function addToCurves(
  steps: readonly Step[],
  levels: readonly number[],
  { load, squares, busy }: Curves,
): void {
  // For each step whose stretch is still open: the length and the work from that stretch's start to the step's end.
  const open: { level: number; span: number; work: number }[] = [];
  let [joinedWork, joinedLength] = [0, 0];
  const closeUpTo = (level: number): void => {
    [joinedWork, joinedLength] = [0, 0];
    while (open.length > 0 && open[open.length - 1].level <= level) {
      const last = open.pop() as (typeof open)[number];
      squares[last.level + 1] += 2 * last.span * joinedWork;
      joinedWork += last.work;
      joinedLength += last.span;
    }
  };
  let highest = 0;
  for (const [i, { length, passing, ending, lastPart }] of steps.entries()) {
    const level = levels[i];
    const work = passing * length + ending * lastPart;
    highest = Math.max(highest, level);
    load[highest + 1] += work;
    busy[level + 1] += work;
    closeUpTo(level);
    squares[level + 1] += passing * length ** 2 + ending * lastPart ** 2 + 2 * joinedLength * work;
    open.push({ level, span: joinedLength + length, work: joinedWork + work });
  }
  closeUpTo(Infinity);
}

function follow(
  steps: readonly Step[],
  levels: readonly number[],
  { load, squares, busy }: Curves,
  sums: Sums,
): void {
  const upTo = (curve: Float64Array, i: number): number =>
    steps[i].isSpread ? (curve[levels[i]] + curve[levels[i] + 1]) / 2 : curve[levels[i] + 1];
  const newer = (i: number): number => (steps[i].isSpread ? upTo(load, i) : load[levels[i]]);
  const waitAt = (i: number): number => waitBehind(upTo(squares, i), upTo(load, i), newer(i));

  // The ages so far, in runs that have the same highest rank ahead: each run's length, and the delay up to its end.
  const runs: { level: number; length: number; delay: number }[] = [];
  let [age, wait, jobs] = [0, 0, 0];
  for (const [i, { length, ending, lastPart, piece }] of steps.entries()) {
    let joined = 0;
    while (runs.length > 0 && runs[runs.length - 1].level <= levels[i])
      joined += runs.pop()?.length as number;
    if (runs.length === 0) wait = waitAt(i);
    const before = runs.at(-1)?.delay ?? 0;
    const stretch = newer(i) / (1 - newer(i));
    sums.addEnds(ending, piece, age + lastPart, wait + before + (joined + lastPart) * stretch);
    runs.push({ level: levels[i], length: joined + length, delay: before + (joined + length) * stretch });
    age += length;
    jobs += ending;
  }
  sums.wait += jobs * waitAt(0);
  sums.waited += jobs * upTo(busy, 0);
}
