import { Generator } from './generator.js';
import type { Occupancy } from './occupancy.js';
import { Retry } from './retry.js';
import { samplerOf } from './samplers/index.js';
import type { Sampler } from './samplers/sampler.js';
import type { Settings } from './settings.js';
import { Tally } from './tally.js';

/**
 * One class of jobs at one station: what it draws, and where it is measured. Every job touches the count of jobs
 * present, so that lies right behind the fields, and costs no pointer to reach.
 */
@unmanaged
export class JobClass {
  /** The sum of `workLeft` over the jobs present. */
  work: f64;
  sizes: Sampler;
  patience: Sampler | null;
  /** The jobs of each arrival, if that can be more than one. */
  batches: Sampler | null;
  retry: Retry | null;
  /** The factors from sizes to their estimates. */
  estimates: Sampler | null;
  needs: i32;
  /** Those of the jobs present that are away until they try again. */
  away: i32;
  /** Where the jobs that arrive now are counted. */
  tally: Tally;

  /** `classNumber` counts among the classes of all stations, and picks the class's random streams. */
  open(settings: Settings, classNumber: i32, bins: Settings): void {
    this.present.open();
    this.tally = Tally.of(settings, bins, null);
    this.sizes = samplerOf(settings.get('size'), new Generator('sizes', classNumber));
    if (settings.has('patience'))
      this.patience = samplerOf(settings.get('patience'), new Generator('patience', classNumber));
    if (settings.has('batch'))
      this.batches = samplerOf(settings.get('batch'), new Generator('batches', classNumber));
    if (settings.has('estimate'))
      this.estimates = samplerOf(settings.get('estimate'), new Generator('estimates', classNumber));
    this.needs = settings.has('needs') ? i32(settings.number('needs')) : 1;
    if (settings.has('retry')) this.retry = new Retry(settings.get('retry'), classNumber);
  }

  /** Draws whether a job that is lost, or gives up, comes back. */
  triesAgain(): bool {
    return this.retry !== null && changetype<Retry>(this.retry).happens();
  }

  @inline
  get present(): Occupancy {
    return changetype<Occupancy>(changetype<usize>(this) + PRESENT_AT);
  }
}

const PRESENT_AT: i32 = (offsetof<JobClass>() + 7) & ~7;
export const JOB_CLASS_BYTES: i32 = (PRESENT_AT + offsetof<Occupancy>() + 7) & ~7;
