/** One table, in each of the formats that the commands write. Users' names stay text in all of them. */
import { brief } from '../../model/numbers.js';
import type { Estimate } from '../../model/result.js';

/** A number with how people should see it. CSV gets the number itself. */
export interface Shown {
  number: number;
  text: string;
}

export type Cell = string | number | Shown | undefined;

/** Text is for people, and CSV for programs. */
export type Audience = 'people' | 'programs';

export interface Table {
  columns: string[];
  rows: Cell[][];
}

export function significant(value: number, digits = 6): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12))
    return value.toExponential(digits - 1).replace(/\.?0*e/, 'e');
  return brief(value, digits);
}

/** To the digits that its interval supports or, with no interval, to `exactDigits`. */
export function showEstimate(estimate: Estimate | undefined, exactDigits = 6): string | undefined {
  if (!estimate) return undefined;
  const { value, halfWidth, low, high } = estimate;
  if (!halfWidth) return significant(value, exactDigits);
  if (low !== undefined && high !== undefined) {
    const digits = Math.min(8, 2 + Math.max(0, Math.floor(Math.log10(Math.abs(value) / halfWidth) + 0.5)));
    const [middle, from, to] = [value, low, high].map((each) => significant(each, digits));
    return `${middle} (${from} to ${to})`;
  }
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(Math.max(halfWidth, 1e-7 * Math.abs(value)))));
  if (decimals > 8 || Math.abs(value) >= 1e12)
    return `${significant(value, 4)} ± ${significant(halfWidth, 2)}`;
  return `${value.toFixed(decimals)} ± ${halfWidth.toFixed(decimals)}`;
}

export function showPercent(percent: number | undefined): Shown | undefined {
  if (percent === undefined) return undefined;
  const size = Math.abs(percent).toFixed(2);
  return { number: percent, text: `${size === '0.00' ? '' : percent < 0 ? '-' : '+'}${size}%` };
}

/** A control character in a name could break a table or a comment, or drive the terminal. XML cannot write most of them. */
export function withoutControls(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

function textOf(cell: Cell): string {
  if (typeof cell === 'number') return significant(cell);
  return typeof cell === 'string' ? withoutControls(cell) : (cell?.text ?? '');
}

export function layout({ columns, rows }: Table): { head: string[]; body: string[][]; isNumeric: boolean[] } {
  const body = rows.map((row) => columns.map((_, j) => textOf(row[j])));
  return {
    head: columns.map(textOf),
    body,
    isNumeric: columns.map((_, j) => body.every((row) => /^([+±-]? ?\d|$)/.test(row[j]))),
  };
}

export function toText(table: Table): string {
  const { head, body, isNumeric } = layout(table);
  const widths = head.map((title, j) =>
    body.reduce((widest, row) => Math.max(widest, row[j].length), title.length),
  );
  const line = (cells: string[]): string =>
    `${cells
      .map((cell, j) => (isNumeric[j] ? cell.padStart(widths[j]) : cell.padEnd(widths[j])))
      .join('  ')
      .trimEnd()}\n`;
  return [head, widths.map((width) => '-'.repeat(width)), ...body].map(line).join('');
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function escapeMarkdown(text: string): string {
  return withoutControls(text).replace(/[\\`*_[\]<>|&~$]/g, '\\$&');
}

const LATEX: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '[': '{[}',
  '*': '{*}',
  '±': '$\\pm$',
  '≥': '$\\geq$',
  '≤': '$\\leq$',
};

export function escapeLatex(text: string): string {
  return text.replace(/[\\~^<>|[*±≥≤&%$#_{}]/g, (character) => LATEX[character] ?? `\\${character}`);
}

export function toMarkdown(table: Table): string {
  const { head, body, isNumeric } = layout(table);
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |\n`;
  return [
    head.map(escapeMarkdown),
    isNumeric.map((numeric) => (numeric ? '---:' : '---')),
    ...body.map((row) => row.map(escapeMarkdown)),
  ]
    .map(line)
    .join('');
}

export function toLatex(table: Table): string {
  const { head, body, isNumeric } = layout(table);
  const line = (cells: string[]): string => `${cells.map(escapeLatex).join(' & ')} \\\\\n`;
  const alignment = isNumeric.map((numeric) => (numeric ? 'r' : 'l')).join('');
  return `\\begin{tabular}{${alignment}}\n\\hline\n${line(head)}\\hline\n${body.map(line).join('')}\\hline\n\\end{tabular}\n`;
}

export function toHtml(table: Table): string {
  const { head, body, isNumeric } = layout(table);
  const line = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell, j) => `<${tag}${isNumeric[j] ? ' class="number"' : ''}>${escapeHtml(cell)}</${tag}>`).join('')}</tr>\n`;
  return `<table>\n${line('th', head)}${body.map((cells) => line('td', cells)).join('')}</table>\n`;
}

/** For a table's column. A chain that is solved exactly is no exact answer if it holds a fit. */
export function methodLabel({
  method,
  estimatedError,
}: {
  method?: string;
  estimatedError?: number;
}): string | undefined {
  return method === 'exact' && estimatedError !== undefined ? 'fitted' : method;
}
