/** Brings the ways in which people type a model to the one spelling that the schema knows. */

export const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const KEYWORD_KEYS = new Set(['type', 'rule']);
const VERBATIM_KEYS = new Set(['file', 'module', 'column', 'options']);
/** Deeper than any valid model, so the schema refuses whatever lies below. */
const MAX_DEPTH = 12;

export function tidy(value: unknown, key = '', depth = 0): unknown {
  if (VERBATIM_KEYS.has(key) || depth > MAX_DEPTH) return value;
  if (key === 'name') return typeof value === 'number' ? String(value) : value;
  if (Array.isArray(value)) return value.map((item) => tidy(item, key, depth + 1));
  if (typeof value === 'object' && value !== null) {
    return Object.fromEntries(
      Object.entries(value).map(([name, item]) => [name, tidy(item, name, depth + 1)]),
    );
  }
  if (value === Infinity) return 'infinity';
  if (typeof value !== 'string') return value;

  const word = value.trim().toLowerCase();
  if (key === 'policy') return { type: word };
  if (KEYWORD_KEYS.has(key) || word === 'infinity') return word;
  if (word === 'true' || word === 'false') return word === 'true';
  return DECIMAL.test(word) ? Number(word) : value;
}
