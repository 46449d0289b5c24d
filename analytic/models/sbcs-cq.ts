/**
 * Size-based assignment with cycle stealing from a central queue, as a GFB process (Osogami 2005, section 3.4.5).
 *
 *   foreground = [short jobs waiting or on server 1, arrival phase, phase on server 1]
 *   background = [long jobs present, arrival phase, phase on server 2: of a long job, or after those of a short one]
 *
 * Renaming is a swap: when server 1 is free and a long job waits behind a short one, the short job moves over. That
 * ties the two chains together at every level, so it is left out from κ up, where a long job rarely has two short
 * ones ahead of it. The smallest κ that lets a lone long job be served by renaming is 2.
 */
import type { SettingsOf } from '../../model/policies/index.js';
import { hasEqualSpeeds } from '../../model/traffic.js';
import { phasesOf, sizeOf, sourceOf } from '../markovian.js';
import { changed, type State } from '../qbd/chain.js';
import { ARRIVALS, arrivalMoves, drawPhase, EMPTY, serviceMoves } from './rules.js';
import type { TwoClassSystem } from './two-class.js';

const SERVING = 2;

export const sbcsCentralQueue: TwoClassSystem = {
  scope: '`sbcs-cq` with phase-type sizes and MAP arrivals; with renaming, on equal servers',
  allows: ['unequal-speeds', 'policy.renaming'],
  covers: (system) => system.policy.type === 'sbcs-cq' && (!system.policy.renaming || hasEqualSpeeds(system)),
  describe(system, request, depth) {
    const { renaming } = system.policy as SettingsOf<'sbcs-cq'>;
    const [shortSource, longSource] = [0, 1].map((i) => sourceOf(system, i, request));
    const [short, long] = [0, 1].map((i) => phasesOf(sizeOf(system, i, request)));
    const [firstSpeed, secondSpeed] = system.speeds;
    const kappa = renaming ? 2 : 1;
    const isBusy = (state: State): boolean => state[SERVING] !== EMPTY;
    const runsShort = (back: State): boolean => back[SERVING] >= long.count;
    const shortsWaiting = (front: State): number => front[0] - Number(isBusy(front));

    return {
      process: {
        start: [
          [0, 0, EMPTY],
          [0, 0, EMPTY],
        ],
        kappa,
        foregroundRepeatsFrom: 2,
        moves(front, back, go) {
          const moveFront = (rate: number, next: State): void => go(rate, next, back);
          const moveBack = (rate: number, next: State): void => go(rate, front, next);
          arrivalMoves(front, ARRIVALS, shortSource, moveFront);
          arrivalMoves(back, ARRIVALS, longSource, moveBack);
          if (isBusy(front)) serviceMoves(front, SERVING, short, moveFront, { speed: firstSpeed });
          if (runsShort(back))
            serviceMoves(back, SERVING, short, moveBack, {
              offset: long.count,
              levelStep: 0,
              speed: secondSpeed,
            });
          else if (isBusy(back)) serviceMoves(back, SERVING, long, moveBack, { speed: secondSpeed });
        },
        settle(front, back, go) {
          const longWaits = back[0] > 0 && back[0] < kappa + depth;
          if (renaming && longWaits && runsShort(back) && !isBusy(front)) {
            go(1, changed(front, SERVING, back[SERVING] - long.count, 1), changed(back, SERVING, EMPTY));
          } else if (!isBusy(front) && front[0] > 0) {
            drawPhase(front, SERVING, short, (probability, next) => go(probability, next, back));
          } else if (!isBusy(back) && back[0] > 0) {
            drawPhase(back, SERVING, long, (probability, next) => go(probability, front, next));
          } else if (!isBusy(back) && shortsWaiting(front) > 0) {
            drawPhase(
              back,
              SERVING,
              short,
              (probability, next) => go(probability, changed(front, 0, front[0] - 1), next),
              long.count,
            );
          }
        },
      },
      classes: [
        { jobs: (front, back) => front[0] + Number(runsShort(back)), waiting: shortsWaiting },
        {
          jobs: (_, back) => back[0],
          waiting: (_, back) => back[0] - Number(isBusy(back) && !runsShort(back)),
        },
      ],
      busy: renaming ? undefined : [isBusy, (_, back) => isBusy(back)],
    };
  },
};
