/**
 * Policies that say, from the jobs present alone, which servers each class gets: preemptive priority, and `allocation`.
 * A class's earliest jobs run, the earliest on the first of its servers.
 *
 *   state = [the phases of the servers that are down; for each class: its jobs that have not started, and the phases of those that have]
 */
import { mean } from '../../../model/distributions/index.js';
import { sum } from '../../../model/numbers.js';
import type { Phases } from '../../markovian.js';
import type { Go, State } from '../../qbd/chain.js';
import { type Discipline, type Events, type Places, plus, type Setting } from './discipline.js';
import { Row, Stays } from './jobs.js';

/** For each class, the speeds of its jobs that run. */
export type Allocate = (jobs: readonly number[], serversUp: number) => number[][];

/** One class's jobs that have started, in order of arrival. */
interface Started {
  count(state: State): number;
  start(state: State, go: Go): void;
  run(state: State, speeds: readonly number[], change: Go, end: Go): void;
  /** For a server that fails: if the job at `index` is among the first `running`, it moves to the last place of those. */
  stop(state: State, index: number, running: number): State;
}

/** `runsAll` says of a class that all its started jobs always run, at one speed. */
export function allocated(
  { station, places, sizes, impatience, downtime }: Setting,
  allocate: Allocate,
  runsAll: (jobClass: number) => boolean,
): Discipline {
  const {
    failures,
    speeds: { length: servers },
  } = station;
  const repairs = downtime && new Stays(places, downtime);
  const down = (state: State): number => repairs?.count(state) ?? 0;
  const waiting = sizes.map(() => places.take());
  const started = sizes.map((size, i) =>
    size.count === 1 || runsAll(i) ? unordered(places, size) : ordered(places, size, servers),
  );
  const present = (state: State, jobClass: number): number =>
    state[waiting[jobClass]] + started[jobClass].count(state);
  // A state's moves lead to states with mostly the same counts, so the last answer is kept.
  const asked = [...sizes.map(() => -1), -1];
  let answer: number[][] = [];
  function speedsIn(state: State): number[][] {
    let isSame = true;
    for (let i = 0; i < asked.length; i++) {
      const count = i < sizes.length ? present(state, i) : down(state);
      isSame &&= asked[i] === count;
      asked[i] = count;
    }
    if (!isSame) answer = allocate(asked.slice(0, -1), servers - down(state));
    return answer;
  }
  return {
    arrive: (rate, state, jobClass, go) => go(rate, plus(state, waiting[jobClass], 1)),
    moves(state: State, events: Events) {
      for (const [jobClass, speeds] of speedsIn(state).entries()) {
        if (speeds.length > 0)
          started[jobClass].run(state, speeds, events.change, (rate, next) =>
            events.finish(rate, next, jobClass),
          );
        const leaving = state[waiting[jobClass]] * impatience[jobClass];
        if (leaving > 0) events.abandon(leaving, plus(state, waiting[jobClass], -1), jobClass);
      }
      if (!failures || !repairs) return;
      repairs.moves(state, 1, events.change, events.change);
      const running = speedsIn(state)[0].length;
      for (let server = down(state); server < servers; server++)
        repairs.start(
          1 / mean(failures.uptime),
          started[0].stop(state, server - down(state), running),
          events.change,
        );
    },
    settle(state, go) {
      const jobClass = speedsIn(state).findIndex(({ length }, i) => length > started[i].count(state));
      if (jobClass >= 0) started[jobClass].start(plus(state, waiting[jobClass], -1), go);
    },
    present,
    startsInOrder: true,
    unstarted: (state, jobClass) => state[waiting[jobClass]],
    running: (state, jobClass) => speedsIn(state)[jobClass].length,
    busy: (state) => sum(speedsIn(state).map(({ length }) => length)),
    level: sizes.length === 1 ? waiting[0] : undefined,
  };
}

function unordered(places: Places, size: Phases): Started {
  const stays = new Stays(places, size);
  return {
    count: (state) => stays.count(state),
    start: (state, go) => stays.start(1, state, go),
    run: (state, speeds, change, end) => stays.moves(state, sum(speeds) / stays.count(state), change, end),
    stop: (state) => state,
  };
}

function ordered(places: Places, { starts, jumps, exits }: Phases, servers: number): Started {
  const row = new Row(places, servers);
  return {
    count: (state) => row.entries(state).length,
    start(state, go) {
      for (const { rate, to } of starts) go(rate, row.with(state, [...row.entries(state), to]));
    },
    stop(state, index, running) {
      const phases = row.entries(state);
      return index < running
        ? row.with(state, phases.toSpliced(index, 1).toSpliced(running - 1, 0, phases[index]))
        : state;
    },
    run(state, speeds, change, end) {
      const phases = row.entries(state);
      for (const [i, speed] of speeds.entries()) {
        for (const { rate, to } of jumps[phases[i]])
          change(speed * rate, row.with(state, phases.with(i, to)));
        if (exits[phases[i]] > 0) end(speed * exits[phases[i]], row.with(state, phases.toSpliced(i, 1)));
      }
    },
  };
}
