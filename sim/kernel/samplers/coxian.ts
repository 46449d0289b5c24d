import type { Generator } from '../generator.js';
import { BLOCK, Sampler } from './sampler.js';

/** Exponential phases in a row. After phase i, a draw goes on with probability `onward[i]`. */
export class Coxian extends Sampler {
  /** The entries of the block that have reached the current phase. Keeping a list spares a branch on each choice. */
  private readonly going: StaticArray<i32> = new StaticArray<i32>(BLOCK);

  constructor(
    random: Generator,
    private readonly rates: Float64Array,
    private readonly onward: Float64Array,
  ) {
    super(random);
  }

  protected override fill(): void {
    const random = this.random;
    const block = this.block;
    const going = this.going;
    random.fillExponential(block, 1 / this.rates[0]);
    for (let i = 0; i < BLOCK; i++) going[i] = i;
    for (let phase = 0, count = BLOCK; phase < this.onward.length && count > 0; phase++) {
      const onward = this.onward[phase];
      const mean = 1 / this.rates[phase + 1];
      const came = count;
      if (onward < 1) {
        count = 0;
        for (let i = 0; i < came; i++) {
          going[count] = going[i];
          count += i32(random.uniform() < onward);
        }
      }
      for (let i = 0; i < count; i++) block[going[i]] += mean * random.exponential();
    }
  }
}
