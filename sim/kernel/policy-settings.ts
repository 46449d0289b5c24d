import { Generator } from './generator.js';
import { samplerOf } from './samplers/index.js';
import type { Sampler } from './samplers/sampler.js';
import { Settings } from './settings.js';

/** A policy's entry in the model. */
export class PolicySettings extends Settings {
  constructor(
    handle: i32,
    private readonly station: i32,
  ) {
    super(handle);
  }

  sampler(key: string): Sampler {
    return samplerOf(this.get(key), new Generator(key, this.station));
  }
}
