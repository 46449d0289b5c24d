/**
 * What a fit is judged by: a distribution's shape at every time scale, blurred as a queue blurs it. At each scale t
 * a timer runs for a few exponential stages of mean t, and after each stage the profile records the share of the
 * jobs that outlast it, and the share of the work that is still to do. The first follows the body and the second
 * the tail. All of it is in units of the mean.
 */
import type { Coxian } from '../distributions/coxian.js';
import type { Atoms } from './atoms.js';

const STAGES = 3;
/** Waiting times depend on the work far more than on the number of short jobs. */
const JOBS_WEIGHT = 0.3;
const STAGE_WEIGHTS = [1, 0.5, 0.5];
const SHORTEST_SCALE = 1 / 64;
const LONGEST_SCALE = 2 ** 20;

export class Profile {
  /** The number of residuals. */
  readonly length: number;
  private readonly scales: number[] = [];
  /** By scale, then by stage: the share of jobs, and the share of work. */
  private readonly shares: number[] = [];
  private readonly weights: number[] = [];

  /** The scales double until the values beyond them hold almost none of the second moment. */
  constructor({ values, probabilities }: Atoms) {
    const squares = values.map((value, i) => probabilities[i] * value * value);
    const beyond = (time: number): number =>
      squares.reduce((total, square, i) => (values[i] > time ? total + square : total), 0);
    for (let t = SHORTEST_SCALE; t <= LONGEST_SCALE && beyond(t / 2) > 0.003 * beyond(0); t *= 2)
      this.scales.push(t);

    for (const scale of this.scales) {
      const outlasting = new Float64Array(STAGES);
      for (const [i, value] of values.entries()) {
        // A value outlasts j stages if a Poisson count of mean value / scale reaches j.
        const count = value / scale;
        let reaches = -Math.expm1(-count);
        for (let stage = 0, term = Math.exp(-count); stage < STAGES; stage++) {
          outlasting[stage] += probabilities[i] * reaches;
          term *= count / (stage + 1);
          reaches -= term;
        }
      }
      let work = 1;
      for (const [stage, jobs] of outlasting.entries()) {
        work -= scale * jobs;
        this.shares.push(jobs, work);
        // Far out little work is left, and an error there counts for more.
        const weight = STAGE_WEIGHTS[stage];
        this.weights.push(JOBS_WEIGHT * weight, weight / Math.sqrt(Math.max(work, 1e-4)));
      }
    }
    this.length = this.shares.length;
  }

  /** Writes how far a Coxian distribution of mean 1 is from this profile, entry by entry. */
  compare({ rates, continue: onward }: Coxian, residuals: Float64Array): void {
    const { shares, weights } = this;
    const phases = new Float64Array(rates.length);
    let at = 0;
    for (const scale of this.scales) {
      phases.fill(0)[0] = 1;
      let work = 1;
      for (let stage = 0; stage < STAGES; stage++, at += 2) {
        // From the phase at the start of a stage to the phase at its end.
        let jobs = 0;
        for (let i = 0, inflow = 0; i < phases.length; i++) {
          phases[i] = (phases[i] + inflow) / (1 + rates[i] * scale);
          if (i < onward.length) inflow = phases[i] * rates[i] * scale * onward[i];
          jobs += phases[i];
        }
        work -= scale * jobs;
        residuals[at] = weights[at] * (jobs - shares[at]);
        residuals[at + 1] = weights[at + 1] * (work - shares[at + 1]);
      }
    }
  }
}
