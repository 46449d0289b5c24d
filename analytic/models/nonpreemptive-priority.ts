/**
 * MAP/PH/k with two non-preemptive priority classes, as a GFB process (Osogami 2005, section 3.4.5).
 *
 *   foreground = [low jobs waiting, arrival phase]
 *   background = [high jobs present, arrival phase, high jobs in service by phase, low jobs in service by phase]
 *
 * With k high jobs or more, no low job starts, so κ = k.
 */
import { binomial } from '../../model/numbers.js';
import { checkPhases } from '../limits.js';
import { phasesOf, sizeOf, sourceOf } from '../markovian.js';
import { changed, type State } from '../qbd/chain.js';
import { ARRIVALS, arrivalMoves, Crowd } from './rules.js';
import { twoClassSolver } from './two-class.js';

export const nonpreemptivePriority = twoClassSolver({
  scope: 'non-preemptive `priority` on equal servers, with two classes, phase-type sizes and MAP arrivals',
  allows: ['policy.preemptive'],
  covers: ({ policy }) => policy.type === 'priority' && !policy.preemptive,
  describe(system, request) {
    const servers = system.speeds.length;
    const [highSource, lowSource] = [0, 1].map((i) => sourceOf(system, i, request));
    const [highSize, lowSize] = [0, 1].map((i) => phasesOf(sizeOf(system, i, request), system.speeds[0]));
    const high = new Crowd(2, highSize);
    const low = new Crowd(2 + highSize.count, lowSize);
    const allBusy = binomial(servers + highSize.count + lowSize.count - 1, servers);
    checkPhases(highSource.count * lowSource.count * allBusy, request.maxPhases, 'at least ');
    const highWaiting = (back: State): number => back[0] - high.size(back);

    return {
      process: {
        start: [
          [0, 0],
          [0, 0, ...high.empty, ...low.empty],
        ],
        kappa: servers,
        foregroundRepeatsFrom: 1,
        moves(front, back, go) {
          const moveBack = (rate: number, next: State): void => go(rate, front, next);
          arrivalMoves(front, ARRIVALS, lowSource, (rate, next) => go(rate, next, back));
          arrivalMoves(back, ARRIVALS, highSource, moveBack);
          high.moves(back, moveBack);
          low.moves(back, moveBack, 0);
        },
        settle(front, back, go) {
          if (high.size(back) + low.size(back) === servers) return;
          if (highWaiting(back) > 0) high.start(back, (probability, next) => go(probability, front, next));
          else if (front[0] > 0)
            low.start(back, (probability, next) => go(probability, changed(front, 0, front[0] - 1), next));
        },
      },
      isFirstInBackground: true,
      classes: [
        { jobs: (_, back) => back[0], waiting: (_, back) => highWaiting(back) },
        { jobs: (front, back) => front[0] + low.size(back), waiting: (front) => front[0] },
      ],
    };
  },
});
