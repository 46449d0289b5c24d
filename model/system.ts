/** A model after checking: plain data in one form, which the simulator and the solvers both read. */
import type { Facility } from './facility.js';
import type { PolicySettings } from './policies/index.js';
import type { Model } from './schema.js';

export interface System extends Facility {
  /** The model that it was built from. */
  source: Model;
  policy: PolicySettings;
}
