import type { Generator } from '../generator.js';
import type { Settings } from '../settings.js';
import { Sampler } from './sampler.js';

export class Uniform extends Sampler {
  private readonly min: f64;
  private readonly max: f64;

  constructor(settings: Settings, random: Generator) {
    super(random);
    this.min = settings.number('min');
    this.max = settings.number('max');
  }

  protected override draw(): f64 {
    return this.min + (this.max - this.min) * this.random.uniform();
  }
}
