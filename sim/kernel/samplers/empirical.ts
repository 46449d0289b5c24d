import type { Generator } from '../generator.js';
import { lookUp } from '../imports.js';
import type { Settings } from '../settings.js';
import { BLOCK, Sampler } from './sampler.js';

/** The values can be millions, so they stay with the host. */
export class Empirical extends Sampler {
  private readonly values: i32;

  constructor(settings: Settings, random: Generator) {
    super(random);
    this.values = settings.get('values').handle;
  }

  protected override fill(): void {
    for (let i = 0; i < BLOCK; i++) this.block[i] = this.random.uniform();
    lookUp(this.values, changetype<usize>(this.block), BLOCK);
  }
}
