/**
 * Chooses a system's martingale controls: which draws to gauge, and whose work to multiply their surprises by.
 * sim/kernel/martingales.ts explains the idea and adds them up, and sim/estimates/martingale-fit.ts weighs them.
 */
import { drawsForVariance } from '../../model/distributions/far-tail.js';
import { type Distribution, hasInfiniteMoment, mean } from '../../model/distributions/index.js';
import { type Feature, SINGLE_ARRIVALS, usesOnly } from '../../model/features.js';
import { loadOf } from '../../model/network/flows.js';
import { range, sum } from '../../model/numbers.js';
import { traitsOf } from '../../model/policies/index.js';
import type { System } from '../../model/system.js';
import { isOutOfReach } from '../estimates/unseen-tails.js';
import type { MartingaleSpec } from '../host/setup.js';
import { gaugesOf, type Watched } from './gauges.js';

/** The features under which nothing sees a draw before it is handed out. */
const ALLOWED: readonly Feature[] = [
  ...SINGLE_ARRIVALS,
  'unequal-speeds',
  'patience',
  'capacity',
  'batch',
  'population',
  'retry',
  'failures',
  'infinite-servers',
  'needs',
  'shifts',
  'periods',
  'busyness',
  'network',
];

/** These keep the number of controls bounded, however many classes and stations there are. */
const MOST = { groups: 4, groupsWithProducts: 3, gauges: 24 };

/** A system gets no martingales if a tail is so heavy that a fit would follow its few longest draws. */
export function martingalesFor(system: System): MartingaleSpec | undefined {
  if (!usesOnly(system, ALLOWED) || drawsOf(system).some(isWild)) return undefined;
  const watched = watchedOf(system);
  const candidates = gaugesOf(system, watched)
    .sort((a, b) => b.importance - a.importance)
    .slice(0, MOST.gauges);
  if (candidates.length === 0) return undefined;

  const signals = [...new Set(candidates.map(({ signal }) => signal))];
  const groups = new Set(watched.flatMap((each) => each.groups)).size;
  const basics = groups + Number(signals.includes('phases'));
  const products = groups <= MOST.groupsWithProducts ? sum(range(groups).map((i) => basics - i)) : 0;
  const { classes, speeds } = watched[0].system;
  const isBlind = !system.network && !system.shifts && !system.isUnlimited && traitsOf(system).isBlind;
  const withheld = (jobClass: number): number =>
    isBlind && classes[jobClass].size.type === 'exponential'
      ? candidates.findIndex(({ source, index }) => source === 'sizes' && index === jobClass)
      : -1;
  return {
    gauges: candidates.map((gauge) => ({ ...gauge, signal: signals.indexOf(gauge.signal) })),
    signals: signals.length,
    watched: watched.map(({ station, groups }) => ({
      station,
      groups,
      withheld: groups.map((_, i) => withheld(i)),
    })),
    groups,
    basics,
    features: 1 + basics + products,
    scale: (16 * speeds.length * sum(classes.map(({ size }) => mean(size)))) / classes.length,
    stride: strideFor(candidates.length, watched),
  };
}

/**
 * The events between two marks. The state at a mark stands for all of them, so fewer make better controls. With so
 * many, the marks add about a quarter to the time of the events, which on the reference cases gave the soonest answers.
 */
function strideFor(gauges: number, watched: readonly Watched[]): number {
  const serversAndClasses = sum(watched.map(({ system, groups }) => system.speeds.length + groups.length));
  return Math.ceil(4 + gauges + serversAndClasses / 2);
}

function drawsOf({ classes, streams, failures, periods, network }: System): Distribution[] {
  return [
    ...(network ? network.stations.flatMap(drawsOf) : classes.map(({ size }) => size)),
    ...classes.map(({ batch }) => batch),
    ...streams.map(({ arrivals }) =>
      arrivals.type === 'renewal'
        ? arrivals.interarrival
        : arrivals.type === 'population'
          ? arrivals.think
          : undefined,
    ),
    failures?.uptime,
    failures?.downtime,
    periods?.busyness,
  ].filter((each) => each !== undefined);
}

/** The square of the work present has a finite variance only if the draws have five moments. */
function isWild(distribution: Distribution): boolean {
  return hasInfiniteMoment(distribution, 5) || isOutOfReach(drawsForVariance(distribution));
}

/** Neighbouring classes share a group where there are many. In a network, each of the busiest stations is one. */
function watchedOf(system: System): Watched[] {
  const { classes, network } = system;
  if (!network) {
    const perGroup = Math.max(1, classes.length / MOST.groups);
    return [{ station: 0, system, firstClass: 0, groups: classes.map((_, i) => Math.floor(i / perGroup)) }];
  }
  let next = classes.length;
  return network.stations
    .map((station, i) => {
      next += station.classes.length;
      return { station: i + 1, system: station, firstClass: next - station.classes.length };
    })
    .sort((a, b) => loadOf(b.system) - loadOf(a.system))
    .slice(0, MOST.groups)
    .map((each, group) => ({ ...each, groups: each.system.classes.map(() => group) }));
}
