import type { Generator } from '../generator.js';
import type { Settings } from '../settings.js';
import { Sampler } from './sampler.js';

export class Weibull extends Sampler {
  private readonly shape: f64;
  private readonly scale: f64;

  constructor(settings: Settings, random: Generator) {
    super(random);
    this.shape = settings.number('shape');
    this.scale = settings.number('scale');
  }

  protected override draw(): f64 {
    return this.scale * this.random.exponential() ** (1 / this.shape);
  }
}
