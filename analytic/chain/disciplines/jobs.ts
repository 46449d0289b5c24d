/** The ways in which a state holds jobs: in service or in other timed stays, and waiting in line. */
import { range } from '../../../model/numbers.js';
import type { Phases } from '../../markovian.js';
import { changed, type Go, type State } from '../../qbd/chain.js';
import { type Events, type Places, plus, type Setting } from './discipline.js';

/** Jobs that are told apart only by their phases. */
export class Stays {
  private readonly first: number;

  constructor(
    places: Places,
    private readonly phases: Phases,
  ) {
    this.first = places.take(phases.count);
  }

  count(state: State): number {
    let jobs = 0;
    for (let phase = 0; phase < this.phases.count; phase++) jobs += state[this.first + phase];
    return jobs;
  }

  start(rate: number, state: State, go: Go): void {
    for (const start of this.phases.starts) go(rate * start.rate, plus(state, this.first + start.to, 1));
  }

  /** Each job goes at `speed`. */
  moves(state: State, speed: number, change: Go, end: Go): void {
    const { first, phases } = this;
    for (let phase = 0; phase < phases.count; phase++) {
      const pace = state[first + phase] * speed;
      if (pace === 0) continue;
      const without = plus(state, first + phase, -1);
      for (const { rate, to } of phases.jumps[phase]) change(pace * rate, plus(without, first + to, 1));
      if (phases.exits[phase] > 0) end(pace * phases.exits[phase], without);
    }
  }
}

/** A short list of small numbers, in so many places. Each holds its entry plus 1, or 0 past the end. */
export class Row {
  private readonly first: number;

  constructor(
    places: Places,
    private readonly most: number,
  ) {
    this.first = places.take(most);
  }

  entries(state: State): number[] {
    const entries: number[] = [];
    for (let i = 0; i < this.most && state[this.first + i] > 0; i++) entries.push(state[this.first + i] - 1);
    return entries;
  }

  with(state: State, entries: readonly number[]): State {
    const next = state.slice();
    for (let i = 0; i < this.most; i++) next[this.first + i] = i < entries.length ? entries[i] + 1 : 0;
    return next;
  }
}

/** Waiting jobs in order of arrival. */
export interface Line {
  length(state: State): number;
  count(state: State, jobClass: number): number;
  push(state: State, jobClass: number): State;
  /** The class of the first job. Undefined until `draw` has chosen it. */
  first(state: State): number | undefined;
  draw(state: State, go: Go): void;
  shift(state: State): State;
  abandonments(state: State, events: Events): void;
}

/** Only so many jobs are kept in their order. */
const LONGEST_LIST = 12;

/** The line of some classes. Undefined if it would have to list too many jobs. */
export function lineOf(
  { station, places, impatience, shares }: Setting,
  classes: readonly number[],
): Line | undefined {
  if (classes.length === 1)
    return new CountedLine(
      places,
      impatience[classes[0]],
      impatience.map((_, i) => Number(i === classes[0])),
    );
  if (shares && impatience.every((rate) => rate === impatience[0]))
    return new CountedLine(
      places,
      impatience[0],
      shares,
      station.classes.some(({ needs }) => needs),
    );
  return station.capacity <= LONGEST_LIST
    ? listedLine(new Row(places, station.capacity), impatience)
    : undefined;
}

/** A line that keeps only its length. A job's class is drawn from `shares` when it is needed, at the head of the line. */
export class CountedLine implements Line {
  readonly place: number;
  /** The class of the first job plus 1, once that is drawn. */
  private readonly head: number;
  /** The class of all its jobs, if it has just one. */
  readonly only: number | undefined;

  constructor(
    places: Places,
    private readonly impatience: number,
    private readonly shares: readonly number[],
    private readonly needsHead = false,
  ) {
    this.only = shares.includes(1) ? shares.indexOf(1) : undefined;
    this.place = places.take();
    this.head = this.only === undefined ? places.take() : -1;
  }

  length(state: State): number {
    return state[this.place];
  }

  count(state: State, jobClass: number): number {
    const drawn = this.only === undefined ? state[this.head] : 0;
    return (state[this.place] - Math.sign(drawn)) * this.shares[jobClass] + Number(drawn === jobClass + 1);
  }

  /** With `needsHead`, a job that finds the line empty keeps its class, since that can decide whether it must wait. */
  push(state: State, jobClass = 0): State {
    const next = plus(state, this.place, 1);
    if (this.needsHead && this.only === undefined && state[this.place] === 0) next[this.head] = jobClass + 1;
    return next;
  }

  first(state: State): number | undefined {
    return this.only ?? (state[this.head] > 0 ? state[this.head] - 1 : undefined);
  }

  draw(state: State, go: Go): void {
    for (const [jobClass, share] of this.shares.entries()) go(share, changed(state, this.head, jobClass + 1));
  }

  shift(state: State): State {
    const next = plus(state, this.place, -1);
    if (this.only === undefined) next[this.head] = 0;
    return next;
  }

  abandonments(state: State, events: Events): void {
    if (this.impatience === 0 || state[this.place] === 0) return;
    const drawn = this.only === undefined ? state[this.head] : 0;
    const others = state[this.place] - Math.sign(drawn);
    if (drawn > 0) events.abandon(this.impatience, this.shift(state), drawn - 1);
    for (const [jobClass, share] of this.shares.entries())
      if (others * share > 0)
        events.abandon(others * share * this.impatience, plus(state, this.place, -1), jobClass);
  }
}

function listedLine(row: Row, impatience: readonly number[]): Line {
  return {
    length: (state) => row.entries(state).length,
    count: (state, jobClass) => row.entries(state).filter((each) => each === jobClass).length,
    push: (state, jobClass) => row.with(state, [...row.entries(state), jobClass]),
    first: (state) => row.entries(state)[0],
    draw() {},
    shift: (state) => row.with(state, row.entries(state).slice(1)),
    abandonments(state, events) {
      const jobs = row.entries(state);
      for (const i of range(jobs.length))
        if (impatience[jobs[i]] > 0)
          events.abandon(impatience[jobs[i]], row.with(state, jobs.toSpliced(i, 1)), jobs[i]);
    },
  };
}
