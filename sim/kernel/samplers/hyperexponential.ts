import { Choice } from '../choice.js';
import type { Generator } from '../generator.js';
import type { Settings } from '../settings.js';
import { Sampler } from './sampler.js';

export class Hyperexponential extends Sampler {
  private readonly branch: Choice;
  private readonly rates: Float64Array;

  constructor(settings: Settings, random: Generator) {
    super(random);
    this.branch = new Choice(settings.numbers('probabilities'));
    this.rates = settings.numbers('rates');
  }

  protected override draw(): f64 {
    return this.random.exponential() / this.rates[this.branch.draw(this.random)];
  }
}
