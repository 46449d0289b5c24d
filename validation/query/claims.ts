/** A verdict on each of a study's claims, computed from its results. */
import { brief } from '../../src/numbers.js';
import { type Expression, parseExpression } from './expression.js';
import type { Query } from './query.js';
import { COMPARISONS, type Item, pairs } from './series.js';

export interface Judgement {
  says: string;
  test: string;
  verdict: 'holds' | 'does not hold' | 'too close to call' | 'no data';
  /** The comparison that comes nearest to failing, or fails worst. */
  evidence: string;
}

/**
 * A claim must be true at every key. It holds if it does so across each interval. To fail, it must be false somewhere
 * across the `widened` interval: among hundreds of points, some plain intervals are sure to miss.
 */
export function judge(
  { says, test }: { says: string; test: string },
  plain: Query,
  widened: Query,
  varying: readonly string[],
): Judgement {
  const expression = parseExpression(test);
  const truths = plain.series(expression);
  if (truths.length === 0) return { says, test, verdict: 'no data', evidence: '' };
  const fails = widened.series(expression).some(({ high }) => high === 0);
  const verdict = truths.every(({ low }) => low === 1)
    ? 'holds'
    : fails
      ? 'does not hold'
      : 'too close to call';
  return {
    says,
    test,
    verdict,
    evidence: comparisonsIn(expression)
      .flatMap((part) => closestCall(part, plain, varying))
      .join('; '),
  };
}

type Comparison = Extract<Expression, { type: 'BinaryExpression' }>;

function comparisonsIn(expression: Expression): Comparison[] {
  if (expression.type !== 'BinaryExpression') return [];
  return expression.operator in COMPARISONS
    ? [expression]
    : [expression.left, expression.right].flatMap(comparisonsIn);
}

function closestCall(
  { operator, left, right }: Comparison,
  query: Query,
  varying: readonly string[],
): string[] {
  const margin = ([a, b]: [Item, Item]): number => {
    const lead =
      b.low === b.high && Object.keys(b.keys).length === 0
        ? b.value - a.value
        : (b.value - a.value) / (Math.abs(b.value) || 1);
    return operator === '==' ? -Math.abs(lead) : operator.startsWith('<') ? lead : -lead;
  };
  const all = pairs(query.series(left), query.series(right));
  if (all.length === 0) return [];
  const [a, b] = all.reduce((worst, pair) => (margin(pair) < margin(worst) ? pair : worst));
  const place = Object.entries({ ...b.keys, ...a.keys, ...a.at }).filter(([name]) => varying.includes(name));
  const where = place
    .map(([name, value]) => `${name} ${typeof value === 'number' ? brief(value) : value}`)
    .join(', ');
  return [`${show(a)} against ${show(b)}${where && ` at ${where}`}`];
}

function show({ value, low, high }: Item): string {
  if (low === high) return brief(value);
  return Number.isFinite(high - low)
    ? `${brief(value, 3)} (${brief(low, 3)} to ${brief(high, 3)})`
    : `${brief(value, 3)} (no interval)`;
}
