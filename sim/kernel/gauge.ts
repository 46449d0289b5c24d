import type { Settings } from './settings.js';

/**
 * Adds up how far a sampler's draws fell from what was expected of them. It keeps running totals over each new block, so
 * that a reading takes no loop, however many draws were handed out since the last.
 */
@final
export class Gauge {
  readonly signal: i32;
  /** The stream whose gaps it withholds, or −1. */
  readonly stream: i32;
  /** For a gauge of a MAP's phases, the value of the phase that it was in at the last reading. */
  level: f64 = 0;
  /** Before each entry of the block, and after the last: the draws less their means, and the sum of their variances. */
  private readonly surprises: StaticArray<f64>;
  private readonly variances: StaticArray<f64>;
  /** What the next reading must add to those. */
  private surpriseOwed: f64 = 0;
  private varianceOwed: f64 = 0;
  private withheld: f64 = 0;
  private withheldDraws: i32 = 0;
  private readonly weight: f64;
  /** What each outcome of a choice, or each phase, counts as. Empty if the draws count as they are. */
  private readonly values: Float64Array;
  /** Of one draw. A MAP has them for each phase that the draw can start in. */
  private readonly drawMeans: Float64Array;
  private readonly drawVariances: Float64Array;

  /** `phases` has a MAP's phase before each entry of the `block`, and after the last. */
  constructor(
    settings: Settings,
    private readonly block: StaticArray<f64>,
    private readonly phases: StaticArray<i32> | null,
  ) {
    this.signal = i32(settings.number('signal'));
    this.stream = settings.has('stream') ? i32(settings.number('stream')) : -1;
    this.weight = settings.number('weight');
    this.values = settings.numbers('values');
    this.drawMeans = settings.numbers('means');
    this.drawVariances = settings.numbers('variances');
    this.surprises = new StaticArray<f64>(block.length + 1);
    this.variances = new StaticArray<f64>(block.length + 1);
    for (let i = 0; i <= block.length; i++)
      this.variances[i] = f64(i) * this.weight * this.weight * this.drawVariances[0];
    this.takeBlock();
  }

  /** The sampler has handed out the whole of its block, and filled it again. */
  takeBlock(): void {
    const block = this.block;
    const phases = this.phases;
    const surprises = this.surprises;
    const values = this.values;
    const weight = this.weight;
    const mean = this.drawMeans[0];
    const length = block.length;
    this.surpriseOwed += surprises[length];
    this.varianceOwed += this.variances[length];
    let total: f64 = 0;
    if (phases !== null) {
      for (let i = 0; i < length; i++) {
        total +=
          weight * ((values.length > 0 ? values[phases[i + 1]] : block[i]) - this.drawMeans[phases[i]]);
        surprises[i + 1] = total;
        this.variances[i + 1] = this.variances[i] + weight * weight * this.drawVariances[phases[i]];
      }
    } else if (values.length > 0) {
      for (let i = 0; i < length; i++) surprises[i + 1] = total += weight * (values[i32(block[i])] - mean);
    } else {
      for (let i = 0; i < length; i++) surprises[i + 1] = total += weight * (block[i] - mean);
    }
  }

  /** Adds to its signal what has come since the last reading. `position` is the first entry not yet handed out. */
  @inline
  read(position: i32, surprises: StaticArray<f64>, variances: StaticArray<f64>): void {
    const surprise = this.surprises[position];
    const variance = this.variances[position];
    surprises[this.signal] += surprise + this.surpriseOwed;
    variances[this.signal] += variance + this.varianceOwed;
    this.surpriseOwed = -surprise;
    this.varianceOwed = -variance;
    const phases = this.phases;
    if (phases !== null && this.values.length > 0) this.level = this.weight * this.values[phases[position]];
  }

  /**
   * Holds back the surprise of exponential draws that are still running: `draws` of them, with `left` to go in all. An
   * exponential has no memory, so while no policy reads what is left, it is as if that were yet to be drawn. Gives what
   * is expected to be left.
   */
  @inline
  withhold(left: f64, draws: i32): f64 {
    const expected = f64(draws) * this.drawMeans[0];
    this.surpriseOwed -= this.weight * (left - expected - this.withheld);
    this.varianceOwed -= this.variances[1] * f64(draws - this.withheldDraws);
    this.withheld = left - expected;
    this.withheldDraws = draws;
    return expected;
  }
}
