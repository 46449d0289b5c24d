/** Moves that the models' chains have in common. Each takes the place in the state where its phase is kept. */
import type { Phases, Source } from '../markovian.js';
import { changed, type Go, type State } from '../qbd/chain.js';

/** The place of the arrival phase. Every chain here keeps it right after the level. */
export const ARRIVALS = 1;

/** In a place for a phase: there is no job. */
export const EMPTY = -1;

/** An arrival raises the level, unless `arrive` says what else it does with the state after the source's jump. */
export function arrivalMoves(state: State, place: number, source: Source, go: Go, arrive?: Go): void {
  for (const { rate, to } of source.silent[state[place]]) go(rate, changed(state, place, to));
  for (const { rate, to } of source.arriving[state[place]]) {
    if (arrive) arrive(rate, changed(state, place, to));
    else go(rate, changed(state, place, to, 1));
  }
}

/** The job whose phase is kept as `offset` + phase changes phase, or ends, leaving the place EMPTY. */
export function serviceMoves(
  state: State,
  place: number,
  phases: Phases,
  go: Go,
  { offset = 0, levelStep = -1, speed = 1 } = {},
): void {
  const phase = state[place] - offset;
  for (const { rate, to } of phases.jumps[phase]) go(rate * speed, changed(state, place, offset + to));
  go(phases.exits[phase] * speed, changed(state, place, EMPTY, levelStep));
}

export function drawPhase(state: State, place: number, phases: Phases, go: Go, offset = 0): void {
  for (const { rate, to } of phases.starts) go(rate, changed(state, place, offset + to));
}

/** Jobs in service that are told apart only by phase: the places from `first` on hold the number in each. */
export class Crowd {
  constructor(
    private readonly first: number,
    readonly phases: Phases,
  ) {}

  /** Its places when nobody is in service. */
  get empty(): number[] {
    return Array(this.phases.count).fill(0);
  }

  size(state: State, fromPhase = 0, toPhase = this.phases.count): number {
    let jobs = 0;
    for (let phase = fromPhase; phase < toPhase; phase++) jobs += state[this.first + phase];
    return jobs;
  }

  start(state: State, go: Go): void {
    for (const { rate, to } of this.phases.starts)
      go(rate, changed(state, this.first + to, state[this.first + to] + 1));
  }

  moves(state: State, go: Go, levelStep = -1): void {
    const { first, phases } = this;
    for (let phase = 0; phase < phases.count; phase++) {
      const jobs = state[first + phase];
      if (jobs === 0) continue;
      for (const { rate, to } of phases.jumps[phase]) {
        const next = changed(state, first + phase, jobs - 1);
        next[first + to]++;
        go(jobs * rate, next);
      }
      go(jobs * phases.exits[phase], changed(state, first + phase, jobs - 1, levelStep));
    }
  }
}
