/** What a run must do about one thing that seldom happens. rare-causes.ts lists such things. */
import { brief, grouped } from '../../model/numbers.js';

export interface RareCause {
  /** The arrivals that each replication should have for its sake. */
  arrivals: number;
  /** The arrivals that the system takes to forget it. */
  memory: number;
  /** Set if it is out of reach. */
  warning?: string;
  /** Whether it is out of reach, and no interval can allow for it. */
  unsettles?: boolean;
}

/** The longest replication that is planned for the sake of a burst or a regime. */
export const MOST_ARRIVALS = 5_000_000;

/** Plans for a cause if a replication can be long enough, and else warns. `cause` is a sentence that lacks its "how often". */
export function seldom(arrivals: number, memory: number, cause: string): RareCause {
  if (Math.max(arrivals, 16 * memory) <= MOST_ARRIVALS) return { arrivals, memory };
  const howOften =
    arrivals < 1e15 ? `about once in ${grouped(Number(brief(arrivals, 1)))} jobs` : 'almost never';
  return {
    arrivals: 0,
    memory: 0,
    unsettles: true,
    warning: `${cause} ${howOften}. A run cannot weigh that, so the estimates may be far off. Use solve, or simulate each regime as a model of its own.`,
  };
}
