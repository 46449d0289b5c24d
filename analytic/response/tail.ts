/** A class's P(response > t) at the times that the user asked for. What cannot be given in full is warned of. */
import { brief } from '../../model/numbers.js';
import { unlessBeyondLimit } from '../limits.js';
import type { GroupSolution, ResponseTime } from '../solver.js';
import { SMALLEST_TAIL } from './far-tail.js';
import type { Survival } from './lifetime.js';

/** In a chain, jobs of size 0 leave within this share of the mean response time. */
export const INSTANT_RESPONSE = 1e-7;
/** A chain's survival function is good to about 1e-7, so below this it has too few right digits. */
const FAR = 1e-4;
/** Below this, a tail is decided by busy periods that are longer than their three moments can tell. */
const ROUGH_BELOW = 1e-3;

interface ClassTail
  extends Pick<GroupSolution, 'meanResponse' | 'hasRoughTail'>,
    Pick<ResponseTime, 'farTail'> {
  label: string;
  survival?: Survival;
}

export function tailOf(
  { label, meanResponse = 0, survival, farTail, hasRoughTail }: ClassTail,
  times: readonly number[],
  warnings: Set<string>,
): number[] | undefined {
  if (!survival) {
    warnings.add(
      `Left out: the tail of ${label}, because this solution has no distribution of its response time.`,
    );
    return undefined;
  }
  return times.map((time) => {
    const subject = `P(response > ${brief(time, 6)}) of ${label}`;
    const near = survival(farTail ? Math.max(time, INSTANT_RESPONSE * meanResponse) : time);
    const found = farTail && near < FAR ? unlessBeyondLimit(() => farTail(time)) : near;
    if (found === undefined)
      warnings.add(`${subject} is too far out for this chain: it is right only to within about 1e-7.`);
    else if (found === 0) warnings.add(`${subject} is below ${SMALLEST_TAIL}, and is given as 0.`);
    if (hasRoughTail && (found ?? near) < ROUGH_BELOW) {
      warnings.add(
        `The tail of ${label} below ${ROUGH_BELOW} rests on busy periods that match only three moments. It can be off by a large factor, whatever the error of the means.`,
      );
    }
    return found ?? near;
  });
}
