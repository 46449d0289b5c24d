import { buildDistribution, buildPositiveDistribution } from './build-distribution.js';
import { buildPolicy, serversNeeded } from './build-policy.js';
import { buildStreams } from './build-streams.js';
import { checkShape } from './check-shape.js';
import { refuse } from './problem.js';
import { type Model, type ModelSpec, modelSchema } from './schema.js';
import type { JobClass, ModelFiles, System } from './system.js';

/** Checks a tidied model in full and gives the system that it describes. Faults raise a `ModelError`. */
export function buildSystem(model: Model, files: ModelFiles): System {
  const spec = checkShape(modelSchema, model);
  const classes = buildClasses(spec, files);
  const speeds = buildSpeeds(spec);
  return {
    source: model,
    speeds,
    policy: buildPolicy(spec.policy, speeds, classes, files),
    capacity: spec.capacity ?? Infinity,
    classes,
    streams: buildStreams(spec, files),
  };
}

function buildClasses({ classes }: ModelSpec, files: ModelFiles): JobClass[] {
  const names = classes.map(({ name }, i) => name?.normalize() ?? `class ${i + 1}`);
  return classes.map(({ size, weight, patience }, i) => {
    if (names.indexOf(names[i]) < i) {
      refuse(['classes', i, 'name'], `another class is also called "${names[i]}". Rename one`);
    }
    return {
      name: names[i],
      size: buildPositiveDistribution(size, ['classes', i, 'size'], files),
      weight,
      patience: patience && buildDistribution(patience, ['classes', i, 'patience'], files),
    };
  });
}

function buildSpeeds({ servers = {}, policy, classes }: ModelSpec): number[] {
  const needed = serversNeeded(policy, classes.length);
  const { count, speed, speeds } = typeof servers === 'number' ? { count: servers } : servers;
  if (speeds && (speed !== undefined || (count ?? speeds.length) !== speeds.length)) {
    refuse(['servers'], 'give either count and speed, or speeds');
  }
  const fallback = needed?.count ?? (policy.type === 'power-of-d' ? policy.d : 1);
  const all: number[] = speeds ?? Array(count ?? fallback).fill(speed ?? 1);
  if (needed && all.length !== needed.count) {
    refuse(
      ['servers'],
      `policy ${policy.type} needs ${needed.count} servers (${needed.reason}), not ${all.length}`,
    );
  }
  return all;
}
