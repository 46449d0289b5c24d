/**
 * The moves of a whole system's chain. Each station's discipline says what happens within it. This brings jobs in, and
 * takes them on: to their next step, into the orbit of retries, or out. One event can have many outcomes, so each step
 * hands its rate and its state on to `go`.
 */
import { mean } from '../../model/distributions/index.js';
import type { Step } from '../../model/facility.js';
import { exitChance } from '../../model/network/routes.js';
import { entryOrLast, largest, range, sum } from '../../model/numbers.js';
import { traitsOf } from '../../model/policies/index.js';
import { largestBatch, streamOf, typicalWork } from '../../model/traffic.js';
import { changed, comeToRest, type Go, type State } from '../qbd/chain.js';
import { plus } from './disciplines/discipline.js';
import type { Process } from './explore.js';
import type { Layout } from './layout.js';

export type Fate = 'arrived' | 'waited' | 'lost' | 'abandoned';
/** Hears each fate of a job, with its rate. `station` is −1 for the system as a whole. */
export type Note = (fate: Fate, station: number, jobClass: number, rate: number) => void;

export class Flows implements Process {
  readonly start: State;
  readonly firstCaps: number[];
  note: Note | undefined;
  /** The classes whose jobs are counted together in each extent. */
  private readonly groups: number[][];

  constructor(private readonly layout: Layout) {
    const { system, stations, width, thinking } = layout;
    const all = range(system.classes.length);
    this.groups = stations.some(({ discipline }) => discipline.isPooled)
      ? [all]
      : all.map((jobClass) => [jobClass]);
    let start: State = Array(width).fill(0);
    const keep: Go = (_, next) => {
      start = next;
    };
    for (const {
      arrivals,
      classes: [jobClass],
    } of system.streams) {
      for (const _ of range(arrivals.type === 'population' ? arrivals.population : 0))
        if (thinking[jobClass]) thinking[jobClass].start(1, start, keep);
        else this.enter(1, start, jobClass, 0, keep);
    }
    this.start = start;
    // The first cut must hold the jobs that the servers, a batch or a population can have before any queue builds up.
    const held = sum(
      stations.map(
        ({ system: own }) =>
          (traitsOf(own).withholds ?? 0) +
          Math.min(1e4, own.isUnlimited ? (2 * sum(typicalWork(own))) / own.speeds[0] : own.speeds.length),
      ),
    );
    const atOnce = (jobClass: number): number => {
      const { arrivals } = streamOf(system, jobClass);
      const { batch } = system.classes[jobClass];
      return arrivals.type === 'population'
        ? arrivals.population
        : (batch ? 6 * largestBatch(batch) : 0) +
            (arrivals.type === 'state-dependent' ? arrivals.rates.length : 0);
    };
    const turningPoint = largest(stations.flatMap(({ discipline }) => discipline.turningPoints?.() ?? 0));
    this.firstCaps = this.extents(start).map((_, i) =>
      this.groups[i] ? Math.ceil(held + 8 + 2 * turningPoint + sum(this.groups[i].map(atOnce))) : 6,
    );
  }

  extents(state: State): number[] {
    const extents = this.groups.map((group) =>
      Math.round(sum(group.map((jobClass) => this.jobsOf(state, jobClass)))),
    );
    for (const { discipline } of this.layout.stations)
      if (discipline.spread) extents.push(discipline.spread(state));
    return extents;
  }

  /** A class's jobs at all its steps and in its orbit. A fork holds as many jobs as its longest queue has parts. */
  jobsOf(state: State, jobClass: number): number {
    let jobs = this.layout.orbits[jobClass]?.count(state) ?? 0;
    for (const step of this.layout.routes[jobClass].steps) jobs += this.jobsIn(state, step);
    return jobs;
  }

  /** The jobs of one of a station's own classes, with those that are done there and blocked from moving on. */
  jobsAt(state: State, station: number, jobClass: number): number {
    const { stations, passages } = this.layout;
    const { discipline } = stations[station];
    let jobs = discipline.present(state, jobClass);
    if (discipline.held === undefined || state[discipline.held] === 0) return jobs;
    for (const index of stations.flatMap(({ blocked }) => blocked?.entries(state) ?? []))
      jobs += Number(passages[index].station === station && passages[index].jobClass === jobClass);
    return jobs;
  }

  moves(state: State, go: Go): void {
    const { system, stations, sources, thinking, orbits } = this.layout;
    for (const [i, { arrivals, classes, shares }] of system.streams.entries()) {
      const { source, place = 0 } = sources[i] ?? {};
      if (!source) continue;
      const present =
        arrivals.type === 'state-dependent'
          ? Math.round(
              sum(orbits.map((orbit, jobClass) => this.jobsOf(state, jobClass) - (orbit?.count(state) ?? 0))),
            )
          : 0;
      const factor = arrivals.type === 'state-dependent' ? entryOrLast(arrivals.rates, present) : 1;
      for (const { rate, to } of source.silent[state[place]]) go(rate, changed(state, place, to));
      for (const { rate, to } of factor > 0 ? source.arriving[state[place]] : []) {
        for (const [j, jobClass] of classes.entries())
          this.bring(
            rate * factor * shares[j],
            to === state[place] ? state : changed(state, place, to),
            jobClass,
            go,
          );
      }
    }
    for (let jobClass = 0; jobClass < orbits.length; jobClass++) {
      thinking[jobClass]?.moves(state, 1, go, (rate, next) => this.arrive(rate, next, jobClass, 1, go));
      orbits[jobClass]?.moves(state, 1, go, (rate, next) => this.enter(rate, next, jobClass, 0, go));
    }
    for (const [station, { discipline, origins }] of stations.entries()) {
      discipline.moves(state, {
        change: (rate, next) => comeToRest(discipline, rate, next, go),
        finish: (rate, next, jobClass, jobs = 1) =>
          rate > 0 && this.finish(rate, state, next, station, jobClass, jobs, go),
        abandon: (rate, next, jobClass) => {
          this.note?.('abandoned', station, jobClass, rate);
          comeToRest(discipline, rate, next, (rate, rested) =>
            this.fail(rate, rested, origins[jobClass].jobClass, 'abandoned', this.thenLetIn(station, go)),
          );
        },
      });
    }
  }

  private jobsIn(state: State, { stops }: Step): number {
    let jobs = 0;
    for (const { station, jobClass } of stops) jobs = Math.max(jobs, this.jobsAt(state, station, jobClass));
    return jobs;
  }

  private isFull(state: State, station: number): boolean {
    const { system, origins } = this.layout.stations[station];
    return (
      system.capacity < Infinity &&
      sum(origins.map((_, jobClass) => this.jobsAt(state, station, jobClass))) > system.capacity - 0.5
    );
  }

  private bring(rate: number, state: State, jobClass: number, go: Go): void {
    const { batch } = this.layout.system.classes[jobClass];
    if (batch?.type === 'discrete')
      for (const [i, jobs] of batch.values.entries())
        this.arrive(rate * batch.probabilities[i], state, jobClass, jobs, go);
    else this.arrive(rate, state, jobClass, batch ? mean(batch) : 1, go);
  }

  private arrive(rate: number, state: State, jobClass: number, jobs: number, go: Go): void {
    this.note?.('arrived', -1, jobClass, rate * jobs);
    inTurn(jobs, rate, state, go, (rate, state, go) => this.enter(rate, state, jobClass, 0, go));
  }

  /** A job comes to a step. The parts of a fork come one after another. */
  private enter(rate: number, state: State, jobClass: number, step: number, go: Go, part = 0): void {
    const { stops } = this.layout.routes[jobClass].steps[step];
    const stop = stops[part];
    const { discipline, origins } = this.layout.stations[stop.station];
    const onward: Go =
      part + 1 < stops.length ? (rate, next) => this.enter(rate, next, jobClass, step, go, part + 1) : go;
    const { note } = this;
    note?.('arrived', stop.station, stop.jobClass, rate);
    if (this.isFull(state, stop.station)) {
      note?.('lost', stop.station, stop.jobClass, rate);
      this.fail(rate, state, jobClass, 'lost', go);
      return;
    }
    const noted: Go = (rate, next) => {
      const own = discipline.isPooled ? range(origins.length) : [stop.jobClass];
      if (
        sum(
          own.map(
            (each) =>
              discipline.unstarted(next, each) -
              (discipline.startsInOrder ? 0 : discipline.unstarted(state, each)),
          ),
        ) > 0.5
      )
        note?.('waited', stop.station, stop.jobClass, rate);
      onward(rate, next);
    };
    discipline.arrive(rate, state, stop.jobClass, (rate, next) =>
      comeToRest(discipline, rate, next, note ? noted : onward),
    );
  }

  private finish(
    rate: number,
    before: State,
    state: State,
    station: number,
    own: number,
    jobs: number,
    go: Go,
  ): void {
    const { stations, routes, passages } = this.layout;
    const { discipline, origins } = stations[station];
    const { jobClass, step: at } = origins[own];
    const { steps, loops } = routes[jobClass];
    const step = steps[at];
    const leaving = (chance: number, onward: (rate: number, state: State, go: Go) => void): void =>
      comeToRest(discipline, rate * chance, state, (rate, rested) =>
        onward(rate, rested, this.thenLetIn(station, go)),
      );
    if (step.isFork && this.jobsIn(state, step) === this.jobsIn(before, step)) {
      leaving(1, (rate, state, go) => go(rate, state));
      return;
    }
    for (const { step: next, probability } of step.next) {
      const [{ station: target }] = steps[next].stops;
      const { blocked } = stations[target];
      if (loops && next === 0) this.note?.('arrived', -1, jobClass, rate * probability);
      if (blocked && target !== station && this.isFull(state, target)) {
        const passage = passages.findIndex(
          (each) => each.station === station && each.jobClass === own && each.step === next,
        );
        go(
          rate * probability,
          blocked.with(plus(state, discipline.held as number, 1), [...blocked.entries(state), passage]),
        );
      } else leaving(probability, (rate, state, go) => this.enter(rate, state, jobClass, next, go));
    }
    const chance = exitChance(step);
    if (chance > 0)
      leaving(chance, (rate, state, go) =>
        inTurn(jobs, rate, state, go, (rate, state, go) => this.depart(rate, state, jobClass, go)),
      );
  }

  /** Once a job has left a station, the first that is blocked for it moves in, and frees a place in its turn. */
  private thenLetIn(station: number, go: Go): Go {
    const { stations, passages } = this.layout;
    const { blocked } = stations[station];
    if (!blocked) return go;
    return (rate, state) => {
      const [first, ...others] = blocked.entries(state);
      if (first === undefined || this.isFull(state, station)) return go(rate, state);
      const { station: from, jobClass, step } = passages[first];
      const { discipline, origins } = stations[from];
      comeToRest(
        discipline,
        rate,
        blocked.with(plus(state, discipline.held as number, -1), others),
        (rate, next) => this.enter(rate, next, origins[jobClass].jobClass, step, this.thenLetIn(from, go)),
      );
    };
  }

  private fail(rate: number, state: State, jobClass: number, fate: Fate, go: Go): void {
    const returns = this.layout.system.classes[jobClass].retry?.probability ?? 0;
    this.layout.orbits[jobClass]?.start(rate * returns, state, go);
    if (returns === 1) return;
    this.note?.(fate, -1, jobClass, rate * (1 - returns));
    this.depart(rate * (1 - returns), state, jobClass, go);
  }

  private depart(rate: number, state: State, jobClass: number, go: Go): void {
    const { system, thinking } = this.layout;
    if (thinking[jobClass]) thinking[jobClass].start(rate, state, go);
    else if (streamOf(system, jobClass).arrivals.type === 'population')
      this.arrive(rate, state, jobClass, 1, go);
    else go(rate, state);
  }
}

/** Does a step so many times over. Outcomes that meet are merged, or they would double at every turn. */
function inTurn(
  times: number,
  rate: number,
  state: State,
  go: Go,
  step: (rate: number, state: State, go: Go) => void,
): void {
  let outcomes = [{ rate, state }];
  for (let turn = 1; turn < times; turn++) {
    const merged = new Map<string, (typeof outcomes)[number]>();
    for (const each of outcomes)
      step(each.rate, each.state, (rate, state) =>
        merged.set(String(state), { rate: rate + (merged.get(String(state))?.rate ?? 0), state }),
      );
    outcomes = [...merged.values()];
  }
  for (const each of outcomes) step(each.rate, each.state, go);
}
