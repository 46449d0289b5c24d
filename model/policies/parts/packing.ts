/** What the policies for jobs that need several servers have in common. Servers can stand idle while jobs wait. */
import type { Facility } from '../../facility.js';
import { hasPatience, widestNeed } from '../../traffic.js';
import type { Traits } from '../definition.js';
import { pooledUnlessAlone } from './shadows.js';
import { inOrderStall } from './stalls.js';
import {
  allAreImpatient,
  byImpatience,
  byTotalLoad,
  patientLoad,
  type Theorem,
  totalLoad,
} from './theorems.js';

/** While a job waits, fewer servers are idle than the widest job needs. Between that load and 1, only a run can tell. */
export const byWorstPacking: Theorem = {
  allows: [...byImpatience.allows, 'needs'],
  conditions(system) {
    const total = totalLoad(system);
    const packed = 1 - (widestNeed(system) - 1) / system.speeds.length;
    return {
      necessary: [hasPatience(system) ? patientLoad(system) : total],
      sufficient: allAreImpatient(system) || total.load < packed,
    };
  },
};

export const PACKING = {
  takes: ['needs'],
  stability: [byTotalLoad, byWorstPacking],
  shadows: pooledUnlessAlone,
  stall: inOrderStall,
} as const;

/** Where every job needs one server, they are all first come, first served. */
export function packingTraits(system: Facility, more: Traits): Traits {
  return widestNeed(system) === 1
    ? { actsAsFcfs: true, uninterrupted: 'all', neverIdles: true, isDeterministic: true }
    : { isDeterministic: true, ...more };
}
