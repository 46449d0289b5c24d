import type { Generator } from '../generator.js';
import type { Settings } from '../settings.js';
import { Sampler } from './sampler.js';

export class Lognormal extends Sampler {
  private readonly mu: f64;
  private readonly sigma: f64;

  constructor(settings: Settings, random: Generator) {
    super(random);
    this.mu = settings.number('mu');
    this.sigma = settings.number('sigma');
  }

  protected override draw(): f64 {
    return Math.exp(this.mu + this.sigma * this.random.normal());
  }
}
