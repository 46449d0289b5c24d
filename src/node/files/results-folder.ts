/** Studies as a folder of Markdown, CSV, JSON, LaTeX and SVG files, with an index. */
import { join } from 'node:path';
import type { FinishedStudy } from '../../../validation/study/outcome.js';
import { indexOf } from '../../report/index-page.js';
import { markdownOf, pageOf } from '../../report/pages.js';
import { mainTable, valueTable } from '../../report/study-tables.js';
import { escapeLatex, toLatex } from '../../report/table.js';
import { toCsv } from '../csv.js';
import { writeWhole } from './write.js';

export const FORMATS = ['csv', 'json', 'md', 'tex', 'svg'] as const;
export type Format = (typeof FORMATS)[number];

export async function writeFolder(
  folder: string,
  studies: readonly FinishedStudy[],
  formats: readonly Format[],
  command: string,
): Promise<void> {
  for (const study of studies) {
    const page = await pageOf(study, formats.includes('svg'));
    const { plan, result, figures, tables } = page;
    const write = (format: Format, suffix: string, text: () => string): void => {
      if (formats.includes(format)) writeWhole(join(folder, `${plan.id}${suffix}.${format}`), text());
    };
    write('csv', '', () => toCsv(mainTable(result, 'programs')));
    // The error table leaves out a value that has no simulated one beside it, and the reverse.
    if (result.rows.length > 0) write('csv', '-values', () => toCsv(valueTable(result, 'programs')));
    write('json', '', () => `${JSON.stringify(result)}\n`);
    write('tex', '', () =>
      tables
        .map(
          (table) =>
            `\\begin{table}\n\\caption{${escapeLatex(table.title.replace(/\s+/g, ' '))}}\n${toLatex(table)}\\end{table}\n`,
        )
        .join('\n'),
    );
    for (const [i, { svg }] of figures.entries()) write('svg', `-${i + 1}`, () => svg);
    write('md', '', () => markdownOf(page, formats.includes('csv')));
  }
  if (formats.includes('md') && studies.length > 1)
    writeWhole(join(folder, 'README.md'), indexOf(studies, command, formats.includes('svg')));
}
