/** Brings the ways in which people type a model to the one spelling that the schema knows. */

export const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const KEYWORD_KEYS = new Set(['type', 'rule', 'pick', 'leaving', 'whenFull']);
const NAME_KEYS = new Set(['name', 'serves', 'at']);
const VERBATIM_KEYS = new Set([
  'file',
  'module',
  'column',
  'options',
  'where',
  'delimiter',
  'sheet',
  'encoding',
]);
/** Deeper than any valid model, so the schema refuses whatever lies below. */
export const MAX_DEPTH = 12;

/**
 * Lowers the case of keywords, reads numbers and booleans that are typed as text, and expands `policy: fcfs`. `key` is
 * the one under which `value` stands.
 */
export function tidy(value: unknown, key = '', depth = 0): unknown {
  if (VERBATIM_KEYS.has(key) || depth > MAX_DEPTH) return value;
  if (Array.isArray(value)) return value.map((item) => tidy(item, key, depth + 1));
  if (NAME_KEYS.has(key)) return typeof value === 'number' ? String(value) : value;
  if (typeof value === 'object' && value !== null) {
    return Object.fromEntries(
      Object.entries(value).map(([name, item]) => [name, tidy(item, name, depth + 1)]),
    );
  }
  if (value === Infinity) return 'infinity';
  if (typeof value !== 'string') return value;

  const word = value.trim().toLowerCase();
  if (key === 'policy' || key === 'local') return { type: word };
  if (KEYWORD_KEYS.has(key) || word === 'infinity') return word;
  if (word === 'true' || word === 'false') return word === 'true';
  return numberIn(word) ?? value;
}

/** The number that a text spells, as a decimal or as a fraction such as 100/30. */
export function numberIn(text: string): number | undefined {
  const parts = text.split('/').map((part) => part.trim());
  if (parts.length > 2 || !parts.every((part) => DECIMAL.test(part))) return undefined;
  const [top, bottom = 1] = parts.map(Number);
  return bottom === 0 ? undefined : top / bottom;
}
