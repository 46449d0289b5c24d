/** What is known of a quantity over a part of the state space: sums weighted by probability, not conditional. */
export interface Tally {
  mass: number;
  first: number;
  second: number;
  /** For a whole-numbered quantity, the probability of each value, down to a tail of about 1e-12. */
  probabilities(): Map<number, number>;
}

export function addProbability(probabilities: Map<number, number>, value: number, probability: number): void {
  probabilities.set(value, (probabilities.get(value) ?? 0) + probability);
}

/** Over two parts that do not overlap. */
export function union(left: Tally, right: Tally): Tally {
  return {
    mass: left.mass + right.mass,
    first: left.first + right.first,
    second: left.second + right.second,
    probabilities() {
      const all = left.probabilities();
      for (const [value, probability] of right.probabilities()) addProbability(all, value, probability);
      return all;
    },
  };
}

/** Adds an independent quantity, whose own mass is 1. */
export function plusIndependent(tally: Tally, addend: Tally): Tally {
  return {
    mass: tally.mass,
    first: tally.first + tally.mass * addend.first,
    second: tally.second + 2 * tally.first * addend.first + tally.mass * addend.second,
    probabilities() {
      const sums = new Map<number, number>();
      const others = addend.probabilities();
      for (const [value, probability] of tally.probabilities()) {
        for (const [other, chance] of others) addProbability(sums, value + other, probability * chance);
      }
      return sums;
    },
  };
}

/** P(0), P(1), P(2), …. */
export function asList(probabilities: Map<number, number>): number[] {
  let largest = 0;
  for (const [value, probability] of probabilities) if (probability > 0) largest = Math.max(largest, value);
  return Array.from({ length: largest + 1 }, (_, value) => probabilities.get(value) ?? 0);
}
