/** The user's rule of an `allocation` policy, as one checked function. It is all that the simulator and the solver share of it. */
import { messageOf, QueuelabError } from '../../errors.js';

/** `table[n1][n2]…` lists each server's class. At every depth, the last entry holds from there up. */
type AllocationTable = unknown[];

export interface Allocation {
  type: 'allocation';
  module?: string;
  table?: AllocationTable;
  /** For each server, a factor on its speed for each class. 0 for one that it cannot run. */
  speeds: number[][];
}

/** From the jobs present by class to the class that each server runs, or −1. No class has more servers than jobs. */
export type AllocationRule = (jobs: readonly number[]) => readonly number[];

/** A rule's answers are cached, in a tree by the jobs of each class, until that holds about so many numbers. */
const MOST_KEPT = 2e7;

const loaded = new Map<string, { default?: unknown }>();
let loadAtOnce: ((url: string) => { default?: unknown }) | undefined;

/** `solve` cannot wait for an import. A platform that can load a module without waiting says how here. */
export function useModuleLoader(loader: NonNullable<typeof loadAtOnce>): void {
  loadAtOnce = loader;
}

export async function loadRule({ module }: Allocation): Promise<void> {
  if (module) loaded.set(module, await import(module).catch((error) => cannotLoad(module, error)));
}

export function allocationRule(policy: Allocation): AllocationRule {
  const { module, table } = policy;
  const ask = module
    ? functionIn(module)
    : (jobs: readonly number[]): unknown => lookUp(table as AllocationTable, jobs);
  const answer = (jobs: readonly number[]): number[] => {
    const wanted = ask(jobs);
    const fault = faultIn(wanted, policy.speeds);
    if (fault)
      throw new QueuelabError(
        'policy',
        `for the jobs [${jobs.join(', ')}], the rule ${nameOf(module)} gave ${JSON.stringify(wanted)}. ${fault}`,
      );
    const left = [...jobs];
    return (wanted as number[]).map((jobClass) => (jobClass >= 0 && left[jobClass]-- > 0 ? jobClass : -1));
  };
  const kept: unknown[] = [];
  let room = MOST_KEPT;
  return (jobs) => {
    let node = kept;
    for (let i = 0; i + 1 < jobs.length; i++) {
      if (!node[jobs[i]] && --room < 0) return answer(jobs);
      node[jobs[i]] ??= [];
      node = node[jobs[i]] as unknown[];
    }
    const last = jobs[jobs.length - 1];
    if (node[last]) return node[last] as number[];
    room -= 10 + policy.speeds.length;
    if (room < 0) return answer(jobs);
    node[last] = answer(jobs);
    return node[last] as number[];
  };
}

/** What is wrong with a rule's answer, if anything. */
export function faultIn(wanted: unknown, speeds: Allocation['speeds']): string | undefined {
  const classCount = speeds[0].length;
  if (
    !Array.isArray(wanted) ||
    wanted.length !== speeds.length ||
    ![...wanted].every((each) => Number.isInteger(each) && each >= -1 && each < classCount)
  )
    return `Give a list with a class from 0 to ${classCount - 1}, or -1, for each of the ${speeds.length} servers`;
  const server = wanted.findIndex((jobClass, i) => speeds[i][jobClass] === 0);
  return server < 0
    ? undefined
    : `Server ${server} has a speed of 0 on class ${wanted[server]}. Give it another class, or -1`;
}

function lookUp(table: AllocationTable, jobs: readonly number[]): unknown {
  return jobs.reduce<unknown>(
    (rows, count) => (rows as unknown[])[Math.min(count, (rows as unknown[]).length - 1)],
    table,
  );
}

function functionIn(url: string): (jobs: readonly number[]) => unknown {
  if (!loaded.has(url) && !loadAtOnce)
    throw new QueuelabError(
      'unsupported',
      `solve cannot load the rule ${nameOf(url)} here. Give a table, or simulate first, which loads it`,
    );
  let rule: unknown;
  try {
    rule = (loaded.get(url) ?? loadAtOnce?.(url))?.default;
  } catch (error) {
    cannotLoad(url, error);
  }
  if (typeof rule !== 'function')
    throw new QueuelabError(
      'input',
      `the rule ${nameOf(url)} has no default export that is a function. Write: export default function (jobs) { … }`,
    );
  return (jobs) => {
    try {
      return rule([...jobs]);
    } catch (error) {
      throw new QueuelabError(
        'policy',
        `for the jobs [${jobs.join(', ')}], the rule ${nameOf(url)} failed: ${messageOf(error)}`,
      );
    }
  };
}

function cannotLoad(url: string, error: unknown): never {
  throw new QueuelabError(
    'input',
    `cannot load the rule ${nameOf(url)}: ${messageOf(error).split('\n')[0]}. It must be JavaScript with no await at the top; name it .mjs if it uses import or export`,
  );
}

function nameOf(url = 'table'): string {
  return decodeURIComponent(url.slice(url.lastIndexOf('/') + 1));
}
