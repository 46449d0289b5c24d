/** What the fits by maximum likelihood share: many starts, of which only the best go on, and a choice of the number of phases. */
import seedrandom from 'seedrandom';
import { range } from '../numbers.js';

/** A fit in progress. Each step of the EM algorithm raises its likelihood. */
export interface Climber {
  /** The mean over the values, as it was before the last step. */
  logLikelihood: number;
  step(): void;
}

/**
 * In each round every runner takes up to `steps` steps, and the best `kept` go on. Gives the survivors, the best first.
 */
export function race<Runner extends Climber>(
  starts: readonly Runner[],
  rounds: readonly [steps: number, kept: number][],
): Runner[] {
  let runners = [...starts];
  for (const [steps, kept] of rounds) {
    for (const runner of runners) {
      for (let step = 0, before = -Infinity; step < steps; step++, before = runner.logLikelihood) {
        runner.step();
        if (step > 20 && !(Math.abs(runner.logLikelihood - before) > 1e-7)) break;
      }
    }
    runners = runners
      .filter(({ logLikelihood }) => Number.isFinite(logLikelihood))
      .sort((a, b) => b.logLikelihood - a.logLikelihood)
      .slice(0, kept);
  }
  return runners;
}

/** Ways to share out the phases among branches in a row: all of them up to six phases, and else a sample. */
export function sharesOf(phases: number): number[][] {
  const random = seedrandom.alea(String(phases));
  const cutsOf = (isCut: (gap: number) => boolean): number[] => {
    const shapes = [1];
    for (let gap = 0; gap + 1 < phases; gap++)
      isCut(gap) && shapes.length < 12 ? shapes.push(1) : shapes[shapes.length - 1]++;
    return shapes;
  };
  return range(Math.min(32, 2 ** (phases - 1))).map((i) =>
    cutsOf((gap) => (phases <= 6 ? (i >> gap) % 2 === 1 : random() < (i / 31) ** 1.5)),
  );
}

/** Tries more and more phases until two tries in a row gain too little: less than the Bayesian information criterion asks, or next to nothing. */
export function bestOrder<Fit extends { logLikelihood: number }>(
  orders: readonly number[],
  samples: number,
  parametersOf: (phases: number) => number,
  fitWith: (phases: number) => Fit,
): Fit {
  let best: { fit: Fit; score: number } | undefined;
  for (let i = 0, misses = 0; i < orders.length && misses < 2; i++) {
    const fit = fitWith(orders[i]);
    const score =
      fit.logLikelihood - parametersOf(orders[i]) * Math.max(Math.log(samples) / 2 / samples, 5e-5);
    misses = best && !(score > best.score) ? misses + 1 : 0;
    if (misses === 0) best = { fit, score };
  }
  return best?.fit as Fit;
}
