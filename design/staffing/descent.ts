/**
 * A local search for a cheap rota. It starts from the square-root rule, and adds servers until every goal is met. Then
 * it makes moves that lower the cost, and keeps each one that misses no goal: long steps judged roughly at first, and
 * then single steps at full precision.
 *
 * Judging a rota can take a whole simulation, so a move is tried in many periods at once, and given up only in those
 * that are to blame for a miss. A pool here is any crew, so a network's stations count as pools.
 */
import { grouped, largest, range, sum } from '../../model/numbers.js';
import type { Rota } from './crews.js';
import type { Goal } from './goals.js';
import type { RotaJudge, Shortfall } from './rota.js';
import { mostServers, outOfReach, type Search } from './search.js';

/** A change to one period's counts, by pool, that lowers the cost. */
type Move = readonly number[];

/** With more periods, trying each alone would take too many whole simulations. */
const MOST_TRIED_ALONE = 12;

export class Descent {
  rota: Rota;
  /** The periods in which a cheaper rota was neither shown to meet the goals, nor to miss them. */
  readonly doubts = new Set<number>();
  /** The work that arrives in each period, in servers. */
  private readonly loads: number[];
  private readonly moves: Move[];

  constructor(
    private readonly search: Search,
    private readonly judge: RotaJudge,
  ) {
    const { ofClass, loads, costs, least } = judge.crews;
    this.loads = loads.map(sum);
    this.moves = movesAmong(costs, ofClass);
    this.rota = loads.map((byPool) =>
      byPool.map((own, pool) =>
        Math.max(
          1,
          least[pool],
          Math.min(
            Math.ceil(own + Math.sqrt(own)),
            Math.max(Math.floor(own) + 1, Math.floor(this.most / costs.length)),
            this.most,
          ),
        ),
      ),
    );
  }

  /** The most servers that a period may have. */
  get most(): number {
    return mostServers(this.search, largest(this.loads));
  }

  async run(): Promise<void> {
    await this.raise();
    const periods = range(this.rota.length);
    for (let share = 1 / 2; share * Math.sqrt(largest(this.loads)) > 1; share /= 2) {
      const stepIn = (period: number): number =>
        Math.max(1, Math.round(share * Math.sqrt(this.loads[period])));
      for (const move of this.moves) await this.repeat(move, periods, stepIn, true);
    }
    if (periods.length > 1) for (const move of this.moves) await this.repeat(move, periods, () => 1, true);
    const isLong = periods.length > MOST_TRIED_ALONE;
    const triesAlone = !isLong || this.judge.isLazy;
    if (isLong) await this.settle(3);
    if (triesAlone) await this.settle(periods.length);
  }

  /** Changes every `stride`th period at once, by one step, until no move is kept. */
  async settle(stride: number): Promise<void> {
    for (let before: Rota | undefined; before !== this.rota; ) {
      before = this.rota;
      this.doubts.clear();
      for (const move of this.moves) {
        for (const first of range(stride))
          await this.repeat(
            move,
            range(this.rota.length).filter((period) => period % stride === first),
            () => 1,
            false,
          );
      }
    }
  }

  /** Adds servers where goals are missed, in steps that double, until none is. */
  private async raise(): Promise<void> {
    // Whatever is wrong with the model must be told, and not taken for a rota that misses.
    this.judge.systemOf(this.rota);
    for (let round = 0; ; round++) {
      const shortfalls = await this.judge.shortfalls(this.rota, { isRough: round < 3 });
      if (shortfalls.length === 0) return;
      const next = this.rota.map((counts, period) => {
        // What stays missed may be the neighbours' doing.
        const goals = shortfalls
          .map(({ goal }) => goal)
          .filter((goal) => Math.abs((goal.period ?? 0) - period) <= (round < 3 ? 0 : round - 2));
        const pools = new Set(goals.flatMap((goal) => this.poolsOf(goal)));
        const wanted = Math.ceil((2 ** round * Math.sqrt(Math.max(1, this.loads[period]))) / 2);
        const step = Math.max(0, Math.min(wanted, Math.floor((this.most - sum(counts)) / pools.size)));
        return counts.map((count, pool) => (pools.has(pool) ? count + step : count));
      });
      if (round >= 3 && this.judge.costOf(next) === this.judge.costOf(this.rota))
        throw await this.outOfReach(shortfalls[0]);
      this.rota = next;
    }
  }

  private poolsOf({ jobClass, pool, station }: Goal): number[] {
    const { stations = [], ofClass, costs } = this.judge.crews;
    if (stations.includes(station as number)) return [stations.indexOf(station as number)];
    return pool !== undefined ? [pool] : jobClass !== undefined ? ofClass[jobClass] : range(costs.length);
  }

  private async outOfReach({ goal }: Shortfall): Promise<Error> {
    const { goals, base } = this.search;
    const trial = await this.judge.trial(this.rota);
    const servers = sum(this.rota[goal.period ?? 0]);
    const opening = `${goal.period === undefined ? '' : `in period ${goal.period + 1}, `}even ${grouped(servers)} servers`;
    const values = trial.values && [trial.values[goals.indexOf(goal)]];
    return outOfReach(
      opening,
      [goal],
      { ...trial, values },
      base.capacity <= servers ? base.capacity : undefined,
    );
  }

  /** Makes a move in some periods, again and again, and gives it up in each that is to blame for a missed goal. */
  private async repeat(
    move: Move,
    periods: readonly number[],
    stepIn: (period: number) => number,
    isRough: boolean,
  ): Promise<void> {
    const moved = (period: number): number[] =>
      this.rota[period].map((count, pool) => count + stepIn(period) * move[pool]);
    const isPossible = (period: number): boolean => {
      const counts = moved(period);
      return (
        counts.every((count, pool) => count >= this.judge.crews.least[pool]) &&
        sum(counts) <= this.most &&
        (sum(counts) > 0 || this.loads[period] === 0)
      );
    };
    for (let active = periods.filter(isPossible); active.length > 0; active = active.filter(isPossible)) {
      const candidate = this.rota.map((counts, period) => (active.includes(period) ? moved(period) : counts));
      const shortfalls = await this.judge.shortfalls(candidate, {
        isRough,
        near: active.length === 1 ? active[0] : undefined,
      });
      if (shortfalls.length === 0) this.rota = candidate;
      const blamed = shortfalls.map(({ goal }) => toBlame(goal.period ?? 0, active));
      for (const period of blamed)
        if (!isRough && shortfalls.every(({ side }, i) => blamed[i] !== period || side === 'unclear'))
          this.doubts.add(period);
      active = active.filter((period) => !blamed.includes(period));
    }
  }
}

/** A period suffers from its own count, from the backlog of those before it, and from the next one's count. */
function toBlame(period: number, changed: readonly number[]): number {
  const near = [period, period - 1, period + 1].find((each) => changed.includes(each));
  return near ?? changed.findLast((each) => each < period) ?? changed[0];
}

/** One server fewer, the dearest first; and one more in a pool, for enough fewer in another that shares a class. */
function movesAmong(costs: readonly number[], poolsOfClass: readonly number[][]): Move[] {
  const dearestFirst = range(costs.length).sort((a, b) => costs[b] - costs[a]);
  const move = (from: number, fewer: number, to?: number): Move =>
    costs.map((_, pool) => (pool === from ? -fewer : Number(pool === to)));
  const trades = dearestFirst.flatMap((from) =>
    dearestFirst
      .filter((to) => to !== from && poolsOfClass.some((pools) => pools.includes(from) && pools.includes(to)))
      .map((to) => move(from, Math.floor(costs[to] / costs[from] + 1e-9) + 1, to)),
  );
  return [...dearestFirst.map((pool) => move(pool, 1)), ...trades];
}
