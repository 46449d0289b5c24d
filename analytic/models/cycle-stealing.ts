/**
 * Cycle stealing with switching times and thresholds, as a GFB process (Osogami 2005, sections 3.4.5 and 6.2).
 *
 *   foreground = [beneficiary jobs, arrival phase, phase on their own server, phase of a second job, phase of resuming]
 *   background = [donor jobs, arrival phase, the donor's mode, phase of its job or of its switch]
 *
 * The second job is on the donor while it helps. Otherwise it is the job that the donor handed back, which waits at
 * the head of the queue. From the donor's threshold up it is never away, so that is κ. A job that the donor must finish
 * first moves into the background, and so keeps that true.
 */
import type { Distribution } from '../../model/distributions/index.js';
import { mean } from '../../model/distributions/index.js';
import { massAtZero } from '../../model/markov/phase-type.js';
import type { SettingsOf } from '../../model/policies/index.js';
import { asPhaseType, type Phases, phasesOf, sizeOf, sourceOf } from '../markovian.js';
import { changed, type Go, type State } from '../qbd/chain.js';
import { ARRIVALS, arrivalMoves, drawPhase, EMPTY, serviceMoves } from './rules.js';
import type { TwoClassSystem } from './two-class.js';

const OWN = 2;
const SECOND = 3;
const RESUMING = 4;
const MODE = 2;
const PHASE = 3;

const HOME = 0;
const SWITCHING = 1;
const HELPING = 2;
const SWITCHING_BACK = 3;
const FINISHING = 4;

interface Switch extends Phases {
  /** The probability that it takes no time. */
  atOnce: number;
}

export const cycleStealing: TwoClassSystem = {
  scope: '`cycle-stealing` with phase-type sizes and switching times, and MAP arrivals',
  allows: [
    'unequal-speeds',
    'policy.switchTime',
    'policy.switchBackTime',
    'policy.resumeTime',
    'policy.finishesJob',
    'policy.beneficiaryThreshold',
    'policy.donorThreshold',
  ],
  covers: ({ policy }) => policy.type === 'cycle-stealing',
  describe(system, request) {
    const { beneficiaryThreshold, donorThreshold, switchTime, switchBackTime, resumeTime, finishesJob } =
      system.policy as SettingsOf<'cycle-stealing'>;
    const [beneficiarySource, donorSource] = [0, 1].map((i) => sourceOf(system, i, request));
    const [beneficiarySize, donorSize] = [0, 1].map((i) => phasesOf(sizeOf(system, i, request)));
    const [ownSpeed, donorSpeed] = system.speeds;
    const switchOf = (time: Distribution | undefined, label: string): Switch | undefined => {
      if (!time || mean(time) === 0) return undefined;
      const duration = asPhaseType(time, { label, holdsUp: 'many' }, request);
      return { ...phasesOf(duration), atOnce: massAtZero(duration) };
    };
    const switches: Record<number, Switch | undefined> = {
      [SWITCHING]: switchOf(switchTime, 'the switching times'),
      [SWITCHING_BACK]: switchOf(switchBackTime, 'the times to switch back'),
    };
    const resumption = switchOf(resumeTime, 'the times to resume');
    const runsOwn = (front: State): boolean => front[OWN] !== EMPTY && front[RESUMING] === EMPTY;
    const helps = (front: State, back: State): boolean => back[MODE] === HELPING && front[SECOND] !== EMPTY;
    const servesDonor = (back: State): boolean => back[MODE] === HOME && back[0] > 0;

    /** Whatever the donor does at once. A switch whose phase is EMPTY has ended. */
    function settleDonor(beneficiaryJobs: number, back: State, go: Go): boolean {
      const [jobs, , mode, phase] = back;
      const begin = (next: number): void => {
        const duration = switches[next];
        const state = changed(changed(back, MODE, next), PHASE, EMPTY);
        if (duration) drawPhase(state, PHASE, duration, go);
        go(duration?.atOnce ?? 1, state);
      };
      if (mode === HOME && jobs === 0 && beneficiaryJobs >= beneficiaryThreshold) begin(SWITCHING);
      else if ((mode === SWITCHING || mode === HELPING) && jobs >= donorThreshold) begin(SWITCHING_BACK);
      else if (mode === FINISHING && phase === EMPTY) begin(SWITCHING_BACK);
      else if (phase !== EMPTY || mode === HELPING || (mode === HOME && jobs === 0)) return false;
      else if (mode === HOME) drawPhase(back, PHASE, donorSize, go);
      else go(1, changed(back, MODE, mode === SWITCHING ? HELPING : HOME));
      return true;
    }

    function settleBeneficiary(front: State, isHelped: boolean, go: Go): void {
      const [jobs, , own, second] = front;
      const hasUnstarted = jobs > Number(own !== EMPTY) + Number(second !== EMPTY);
      const isHandedBack = second !== EMPTY && !isHelped;
      if (isHandedBack && own === EMPTY) {
        const taken = [jobs, front[ARRIVALS], second, EMPTY, EMPTY];
        if (resumption) drawPhase(taken, RESUMING, resumption, go);
        go(resumption?.atOnce ?? 1, taken);
      }
      // An exponential job that was handed back is as good as new.
      else if (isHandedBack && beneficiarySize.count === 1 && !resumption)
        go(1, changed(front, SECOND, EMPTY));
      else if (hasUnstarted && own === EMPTY) drawPhase(front, OWN, beneficiarySize, go);
      else if (hasUnstarted && isHelped && second === EMPTY) drawPhase(front, SECOND, beneficiarySize, go);
    }

    return {
      process: {
        start: [
          [0, 0, EMPTY, EMPTY, EMPTY],
          [0, 0, HOME, EMPTY],
        ],
        kappa: donorThreshold,
        foregroundRepeatsFrom: Math.max(2, beneficiaryThreshold === Infinity ? 0 : beneficiaryThreshold),
        moves(front, back, go) {
          const moveFront: Go = (rate, next) => go(rate, next, back);
          const moveBack: Go = (rate, next) => go(rate, front, next);
          const duration = switches[back[MODE]];
          arrivalMoves(front, ARRIVALS, beneficiarySource, moveFront);
          arrivalMoves(back, ARRIVALS, donorSource, moveBack);
          if (runsOwn(front)) serviceMoves(front, OWN, beneficiarySize, moveFront, { speed: ownSpeed });
          if (resumption && front[RESUMING] !== EMPTY)
            serviceMoves(front, RESUMING, resumption, moveFront, { levelStep: 0 });
          if (back[MODE] === FINISHING)
            serviceMoves(back, PHASE, beneficiarySize, moveBack, { speed: donorSpeed, levelStep: 0 });
          if (helps(front, back))
            serviceMoves(front, SECOND, beneficiarySize, moveFront, { speed: donorSpeed });
          if (servesDonor(back)) serviceMoves(back, PHASE, donorSize, moveBack, { speed: donorSpeed });
          if (duration) serviceMoves(back, PHASE, duration, moveBack, { levelStep: 0 });
        },
        settle(front, back, go) {
          if (finishesJob && helps(front, back) && back[0] >= donorThreshold)
            return go(
              1,
              changed(front, SECOND, EMPTY, -1),
              changed(changed(back, MODE, FINISHING), PHASE, front[SECOND]),
            );
          if (settleDonor(front[0], back, (probability, next) => go(probability, front, next))) return;
          settleBeneficiary(front, back[MODE] === HELPING, (probability, next) =>
            go(probability, next, back),
          );
        },
      },
      classes: [
        {
          jobs: (front, back) => front[0] + Number(back[MODE] === FINISHING),
          waiting: (front, back) => front[0] - Number(runsOwn(front)) - Number(helps(front, back)),
        },
        { jobs: (_, back) => back[0], waiting: (_, back) => back[0] - Number(servesDonor(back)) },
      ],
      busy: [runsOwn, (front, back) => helps(front, back) || servesDonor(back) || back[MODE] === FINISHING],
    };
  },
};
