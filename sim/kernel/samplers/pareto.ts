import type { Generator } from '../generator.js';
import type { Settings } from '../settings.js';
import { Sampler } from './sampler.js';

/** By inverting the tail. `cut` is the probability that the upper bound takes away. */
export class Pareto extends Sampler {
  private readonly shape: f64;
  private readonly min: f64;
  private readonly cut: f64;

  constructor(settings: Settings, random: Generator) {
    super(random);
    this.shape = settings.number('shape');
    this.min = settings.number('min');
    this.cut = (settings.number('min') / settings.number('max')) ** settings.number('shape');
  }

  protected override draw(): f64 {
    return this.min * (this.cut + (1 - this.cut) * this.random.uniform()) ** (-1 / this.shape);
  }
}
