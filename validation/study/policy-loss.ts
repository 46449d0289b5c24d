/** The metric `policyLoss` of a study. */
import type { SolveSettings } from '../../analytic/options.js';
import { type Answer, failureOf, weightedResponseIn } from '../../design/answer.js';
import { bestFor } from '../../design/best-policy.js';
import type { System } from '../../model/system.js';
import { POLICY_LOSS } from './schema.js';

/** Adds how far a solver's answer is from the best allocation. */
export function withPolicyLoss(
  answer: Answer,
  system: System,
  { tolerance, maxStates }: SolveSettings,
): Answer {
  if ('failure' in answer) return answer;
  try {
    const { overall, warnings } = bestFor(system, tolerance, maxStates).result;
    const own = weightedResponseIn(answer.readings);
    const value = 100 * (own / (overall.weightedResponse?.value as number) - 1);
    return {
      ...answer,
      readings: [...answer.readings, { of: 'search', class: 'overall', metric: POLICY_LOSS, value }],
      warnings: [...answer.warnings, ...warnings],
    };
  } catch (error) {
    return failureOf(error);
  }
}
