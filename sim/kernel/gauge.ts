import type { Settings } from './settings.js';

/** Adds up how far a sampler's draws fell from what was expected of them. It reads each block after the fact. */
export class Gauge {
  readonly signal: i32;
  /** Since they were last cleared: the draws less their means, and the sum of their variances. */
  surprise: f64 = 0;
  variance: f64 = 0;
  /** For a gauge of a MAP's phases, the value of the phase that it is in. */
  level: f64 = 0;
  /** The stream whose gaps it withholds, or −1. */
  readonly stream: i32;
  private withheld: f64 = 0;
  private withheldDraws: i32 = 0;
  private readonly weight: f64;
  /** What each outcome of a choice, or each phase, counts as. Empty if the draws count as they are. */
  private readonly values: Float64Array;
  /** Of one draw. A MAP has them for each phase that the draw can start in. */
  private readonly means: Float64Array;
  private readonly variances: Float64Array;

  /** `position` is the first entry of the block that has not been handed out. */
  constructor(
    settings: Settings,
    private position: i32,
  ) {
    this.signal = i32(settings.number('signal'));
    this.stream = settings.has('stream') ? i32(settings.number('stream')) : -1;
    this.weight = settings.number('weight');
    this.values = settings.numbers('values');
    this.means = settings.numbers('means');
    this.variances = settings.numbers('variances');
  }

  /** `phases` has a MAP's phase before each draw, and after the last. */
  read(block: StaticArray<f64>, phases: StaticArray<i32> | null, end: i32): void {
    const start = this.position;
    const values = this.values;
    let total: f64 = 0;
    let variance = f64(end - start) * this.variances[0];
    if (phases !== null) {
      variance = 0;
      for (let i = start; i < end; i++) {
        total += (values.length > 0 ? values[phases[i + 1]] : block[i]) - this.means[phases[i]];
        variance += this.variances[phases[i]];
      }
      if (values.length > 0 && end > start) this.level = this.weight * values[phases[end]];
    } else {
      if (values.length > 0) for (let i = start; i < end; i++) total += values[i32(block[i])];
      else for (let i = start; i < end; i++) total += block[i];
      total -= f64(end - start) * this.means[0];
    }
    this.surprise += this.weight * total;
    this.variance += this.weight * this.weight * variance;
    this.position = end;
  }

  /**
   * Holds back the surprise of exponential draws that are still running: `draws` of them, with `left` to go in all. An
   * exponential has no memory, so while no policy reads what is left, it is as if that were yet to be drawn. Gives what
   * is expected to be left.
   */
  withhold(left: f64, draws: i32): f64 {
    const expected = f64(draws) * this.means[0];
    this.surprise -= this.weight * (left - expected - this.withheld);
    this.variance -= this.weight * this.weight * this.variances[0] * f64(draws - this.withheldDraws);
    this.withheld = left - expected;
    this.withheldDraws = draws;
    return expected;
  }

  /** The sampler has filled its block again. */
  rewind(): void {
    this.position = 0;
  }
}
