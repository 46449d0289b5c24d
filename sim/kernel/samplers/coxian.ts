import type { Generator } from '../generator.js';
import { Sampler } from './sampler.js';

/** Exponential phases in a row. After phase i, a draw goes on with probability `onward[i]`. */
export class Coxian extends Sampler {
  constructor(
    random: Generator,
    private readonly rates: Float64Array,
    private readonly onward: Float64Array,
  ) {
    super(random);
  }

  protected override draw(): f64 {
    const random = this.random;
    const onward = this.onward;
    let total = random.exponential() / this.rates[0];
    for (let phase = 0; phase < onward.length; phase++) {
      if (onward[phase] < 1 && random.uniform() >= onward[phase]) break;
      total += random.exponential() / this.rates[phase + 1];
    }
    return total;
  }
}
