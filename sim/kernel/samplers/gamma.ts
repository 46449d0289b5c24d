import type { Generator } from '../generator.js';
import { Sampler } from './sampler.js';

/** Marsaglia and Tsang (2000). A shape below 1 is drawn at shape + 1 and scaled down. */
export class Gamma extends Sampler {
  constructor(
    random: Generator,
    private readonly shape: f64,
    private readonly scale: f64,
  ) {
    super(random);
  }

  protected override draw(): f64 {
    const random = this.random;
    const shape = this.shape;
    const d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3.0;
    while (true) {
      const x = random.normal();
      const root = 1 + x / Math.sqrt(9 * d);
      const v = root * root * root;
      if (v <= 0 || -random.exponential() >= (x * x) / 2 + d * (1 - v + Math.log(v))) continue;
      return this.scale * d * v * (shape < 1 ? Math.exp(-random.exponential() / shape) : 1);
    }
  }
}
