import type { Generator } from '../generator.js';
import type { Settings } from '../settings.js';
import { Sampler } from './sampler.js';

export class Deterministic extends Sampler {
  private readonly value: f64;

  constructor(settings: Settings, random: Generator) {
    super(random);
    this.value = settings.number('value');
  }

  protected override draw(): f64 {
    return this.value;
  }
}
