// Stands in for sim/policy.ts when the built-in policies are compiled into the core: the same names, as classes.
export { Cluster } from './cluster.js';
export { Index, Job, NONE } from './jobs.js';
export { SharedPool } from './pool.js';
export { JobQueue, SortedQueue } from './queues.js';
export { Sampler } from './samplers.js';
export { Spec as Settings } from './spec.js';
export { Timer } from './timer.js';
