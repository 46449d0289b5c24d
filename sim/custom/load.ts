/** Imports the modules of users' policies and allocation rules, before a run that needs them begins. */
import { messageOf, QueuelabError } from '../../model/errors.js';
import { loadRule } from '../../model/policies/parts/allocation-rule.js';
import type { System } from '../../model/system.js';
import type { Attach } from '../host/run.js';
import type { PolicyFactory } from '../policy.js';
import { Supervisor } from './supervisor.js';

/** Loads the custom policies of a system's stations. A network's run numbers its gate 0, and its stations from 1. */
export async function loadCustomPolicy(system: System): Promise<Attach | undefined> {
  if (!system.network) return loadOne(system);
  const loaded = await Promise.all(system.network.stations.map(loadOne));
  return (kernel, station, index) => (loaded[index - 1] as Attach)(kernel, station, index);
}

/** A custom policy's default export is a `PolicyFactory`. An allocation's rule is loaded too, but needs no handlers. */
async function loadOne(system: System): Promise<Attach | undefined> {
  if (system.policy.type === 'allocation') await loadRule(system.policy);
  if (system.policy.type !== 'custom') return undefined;
  const { module, options = {} } = system.policy;
  const name = decodeURIComponent(module.slice(module.lastIndexOf('/') + 1));
  const loaded = await import(module).catch((error: unknown) => {
    const remedy = 'It must be JavaScript; name it .mjs if it uses import or export';
    throw new QueuelabError('input', `cannot load the policy ${name}: ${messageOf(error)}. ${remedy}`);
  });
  const create: PolicyFactory | undefined = loaded.default;
  if (typeof create !== 'function') {
    throw new QueuelabError(
      'input',
      `the policy ${name} has no default export that is a function. Write: export default function (cluster, options) { … }`,
    );
  }
  return (kernel, station) =>
    new Supervisor(kernel, station, system, name, (cluster) => create(cluster, structuredClone(options)));
}
