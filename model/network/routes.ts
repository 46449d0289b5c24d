/** From a class's route as it is written to its steps, and the traffic equations that say how often each is visited. */
import { Matrix, solve } from 'ml-matrix';
import type { Route, Step } from '../facility.js';
import { ROUNDING, reachable } from '../markov/check-rates.js';
import { brief, range, sum } from '../numbers.js';
import { type Path, refuse, suggest } from '../problems.js';
import type { NetworkSpec } from './schema.js';

/** More visits than this to one step, in one pass, would keep a run from ever ending one. */
const MOST_VISITS = 1e6;

/** Checks a class's route. The steps' `stops` are left empty, for build.ts to fill in. */
export function buildRoute({ route, population, think }: NetworkSpec['classes'][number], path: Path): Route {
  const names = route.map(({ name, at }, i) => (name ?? at ?? `step ${i + 1}`).normalize());
  const steps = route.map(({ next, fork }, i): Step => {
    const here = [...path, 'route', i, 'next'];
    const written = Object.entries(next ?? {}).map(([name, probability]) => ({
      step: stepNamed(names, name.normalize(), [...here, name]),
      probability,
    }));
    const total = sum(written.map(({ probability }) => probability));
    if (total > 1 + ROUNDING)
      refuse(here, `the probabilities add up to ${brief(total, 8)}. They may make at most 1`);
    const scale = total > 1 - ROUNDING ? total : 1;
    const onward = i + 1 < route.length ? [{ step: i + 1, probability: 1 }] : [];
    const chosen = written
      .filter(({ probability }) => probability > 0)
      .map(({ step, probability }) => ({ step, probability: probability / scale }));
    return { name: names[i], stops: [], isFork: fork !== undefined, next: next ? chosen : onward };
  });

  const leads = (from: number, to: number): boolean => steps[from].next.some(({ step }) => step === to);
  const isFirst = steps.map((_, i) => i === 0);
  const stranded = reachable(isFirst, leads).indexOf(false);
  if (stranded >= 0)
    refuse(
      [...path, 'route', stranded],
      `no job can reach the step "${names[stranded]}". Name it in some next, or remove it`,
    );
  const exits = steps.map((step) => exitChance(step) > 0);
  const loops = population !== undefined && !exits.includes(true);
  const trapped = reachable(loops ? isFirst : exits, (to, from) => leads(from, to)).indexOf(false);
  if (trapped >= 0)
    refuse(
      [...path, 'route', trapped, 'next'],
      `from the step "${names[trapped]}" there is no way ${loops ? 'back to the first step' : "out. Let some step's probabilities add up to less than 1"}`,
    );
  if (loops && think)
    refuse(
      [...path, 'think'],
      'is for jobs that leave, and this route has no way out. Remove the way back to the first step',
    );

  const visits = visitsOf({ steps, loops });
  const busiest = visits.findIndex((count) => !(count <= MOST_VISITS));
  if (busiest >= 0)
    refuse(
      [...path, 'route', busiest],
      'is visited over a million times in one pass. Raise the chance of leaving',
    );
  return { steps, visits, loops };
}

function stepNamed(names: readonly string[], name: string, path: Path): number {
  const step = names.indexOf(name);
  if (step < 0) refuse(path, `this route has no step "${name}". ${suggest(name, names)}`);
  if (names.lastIndexOf(name) !== step)
    refuse(path, `two steps are called "${name}". Give one a name of its own`);
  return step;
}

export function exitChance({ next }: Step): number {
  const left = 1 - sum(next.map(({ probability }) => probability));
  return left > 1e-12 ? left : 0;
}

/** I − P, steps × steps. P[i][j] is the chance that a job gets through step i, as `passes` says, and goes on to j. */
function transfers({ steps, loops }: Omit<Route, 'visits'>, passes: (step: number) => number): Matrix {
  const matrix = Matrix.eye(steps.length);
  for (const [from, { next }] of steps.entries()) {
    for (const { step, probability } of next)
      if (!(loops && step === 0)) matrix.set(from, step, matrix.get(from, step) - passes(from) * probability);
  }
  return matrix;
}

/** The mean number of arrivals at each step, for each job that enters the route. */
export function visitsOf(route: Omit<Route, 'visits'>, passes: (step: number) => number = () => 1): number[] {
  const entry = Matrix.columnVector(range(route.steps.length).map((step) => Number(step === 0)));
  return solve(transfers(route, passes).transpose(), entry)
    .to1DArray()
    .map((count) => Math.max(0, count));
}

/** For a job that arrives at each step, the chance that it gets to the end of the route. */
export function completionChances(route: Route, passes: (step: number) => number): number[] {
  const leaving = Matrix.columnVector(route.steps.map((step, i) => passes(i) * exitChance(step)));
  return solve(transfers(route, passes), leaving).to1DArray();
}

/** Whether every way through a route leads over a step. */
export function isUnavoidable({ steps }: Route, step: number): boolean {
  const leads = (from: number, to: number): boolean =>
    from !== step && steps[from].next.some((next) => next.step === to);
  const reached = reachable(
    steps.map((_, i) => i === 0),
    leads,
  );
  return !steps.some((each, i) => i !== step && reached[i] && exitChance(each) > 0);
}

/** Whether a job can come back to its first step within one pass. */
export function returnsToStart({ visits }: Route): boolean {
  return visits[0] > 1 + 1e-12;
}
