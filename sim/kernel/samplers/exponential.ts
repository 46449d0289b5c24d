import type { Generator } from '../generator.js';
import { Sampler } from './sampler.js';

export class Exponential extends Sampler {
  constructor(
    random: Generator,
    private readonly mean: f64,
  ) {
    super(random);
  }

  protected override fill(): void {
    this.random.fillExponential(this.block, this.mean);
  }
}
