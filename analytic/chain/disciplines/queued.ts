/**
 * Policies that never preempt. Jobs wait in lines, and each crew of like servers looks at some of those, in an order.
 *
 *   state = [each line, each crew's jobs by class and phase]
 */
import { largest, product, sum } from '../../../model/numbers.js';
import type { Go, State } from '../../qbd/chain.js';
import { type Discipline, type Events, type Setting, waysToFill } from './discipline.js';
import { CountedLine, type Line, Stays } from './jobs.js';

/** Servers that are alike. */
export interface Crew {
  count: number;
  /** For each class. 0 for one that it never gets. */
  speeds: number[];
  /** The lines that it takes jobs from, the first that has any. */
  lines: number[];
}

export class Queued implements Discipline {
  readonly isPooled: boolean;
  readonly ways: number;
  readonly held?: number;
  readonly level?: number;
  private readonly serving: (Stays | undefined)[][];
  private readonly needs: number[];

  /** The first crew that can take a job does. */
  constructor(
    setting: Setting,
    protected readonly lines: readonly Line[],
    private readonly crews: readonly Crew[],
  ) {
    const { station, places, sizes } = setting;
    this.serving = crews.map(({ speeds }) =>
      speeds.map((speed, i) => (speed > 0 ? new Stays(places, sizes[i]) : undefined)),
    );
    this.needs = station.classes.map(({ needs = 1 }) => needs);
    const ways = crews.map(({ count, speeds }) =>
      waysToFill(
        setting,
        count / largest(this.needs),
        sizes.filter((_, i) => speeds[i] > 0),
      ),
    );
    this.ways = setting.mostJobs < Infinity ? largest(ways) : product(ways);
    this.isPooled = lines.some((line) => line instanceof CountedLine && line.only === undefined);
    if (crews.length === 1) this.held = places.take();
    if (lines.length === 1 && lines[0] instanceof CountedLine && this.needs.every((needs) => needs === 1))
      this.level = lines[0].place;
  }

  arrive(rate: number, state: State, jobClass: number, go: Go): void {
    go(rate, this.lines[this.lines.length > 1 ? jobClass : 0].push(state, jobClass));
  }

  moves(state: State, events: Events): void {
    for (const [crew, { speeds }] of this.crews.entries()) {
      for (const [jobClass, speed] of speeds.entries())
        this.serving[crew][jobClass]?.moves(state, speed, events.change, (rate, next) =>
          events.finish(rate, next, jobClass),
        );
    }
    for (const line of this.lines) line.abandonments(state, events);
  }

  settle(state: State, go: Go): void {
    for (const [crew, { lines }] of this.crews.entries()) {
      const free = this.freeIn(state, crew);
      const line =
        free > 0 ? this.lines[lines.find((each) => this.lines[each].length(state) > 0) ?? -1] : undefined;
      if (!line) continue;
      const jobClass = line.first(state);
      if (jobClass === undefined) line.draw(state, go);
      else if (this.needs[jobClass] <= free) this.start(line.shift(state), crew, jobClass, go);
      return;
    }
  }

  present(state: State, jobClass: number): number {
    return this.unstarted(state, jobClass) + this.running(state, jobClass);
  }

  unstarted(state: State, jobClass: number): number {
    let jobs = 0;
    for (const line of this.lines) jobs += line.count(state, jobClass);
    return jobs;
  }

  running(state: State, jobClass: number): number {
    let jobs = 0;
    for (const crew of this.serving) jobs += crew[jobClass]?.count(state) ?? 0;
    return jobs;
  }

  busy(state: State): number {
    return sum(this.crews.map((_, crew) => this.busyIn(state, crew)));
  }

  protected busyIn(state: State, crew: number): number {
    let busy = 0;
    for (let i = 0; i < this.needs.length; i++)
      busy += this.needs[i] * (this.serving[crew][i]?.count(state) ?? 0);
    return busy;
  }

  protected freeIn(state: State, crew: number): number {
    return (
      this.crews[crew].count - this.busyIn(state, crew) - (this.held === undefined ? 0 : state[this.held])
    );
  }

  protected start(state: State, crew: number, jobClass: number, go: Go): void {
    this.serving[crew][jobClass]?.start(1, state, go);
  }
}
