/** Studies as pages: one of Markdown for each, or one of HTML for all. */
import { brief, grouped, sum } from '../../model/numbers.js';
import type { FinishedStudy, StudyResult } from '../../validation/study/outcome.js';
import { toSvg } from './figure.js';
import { codeBlock, lastPart, link } from './markdown.js';
import { figuresOf } from './study-figures.js';
import { claimsTable, mainTable, ownTables, summaryTable, type TitledTable } from './study-tables.js';
import { escapeHtml, escapeMarkdown, toHtml, toMarkdown } from './table.js';

interface Page extends FinishedStudy {
  provenance: string;
  figures: { title: string; svg: string }[];
  tables: TitledTable[];
}

/** A longer table is left to the CSV file, unless the study has nothing else to show. */
const LONGEST_SHOWN_TABLE = 200;

export async function pageOf(study: FinishedStudy, hasFigures: boolean): Promise<Page> {
  const { plan, result } = study;
  const figures = [];
  for (const figure of hasFigures ? figuresOf(plan, result) : [])
    figures.push({ title: figure.title, svg: await toSvg(figure) });
  const own = ownTables(plan, result);
  const main = {
    title: result.rows.length > 0 ? 'Relative errors' : 'Values',
    ...mainTable(result, 'people'),
  };
  const showsMain = main.rows.length <= LONGEST_SHOWN_TABLE || (own.length === 0 && !plan.spec.figures);
  const tables = [
    ...own,
    ...(result.rows.length > 0 ? [{ title: 'Errors by method', ...summaryTable(result) }] : []),
    ...(showsMain ? [main] : []),
  ];
  if (result.claims.length > 0) tables.push({ title: 'Claims', ...claimsTable(result.claims) });
  return { ...study, provenance: provenanceOf(result), figures, tables };
}

export function provenanceOf({ points, complete, version }: StudyResult): string {
  const runs = points.flatMap(({ run }) => run ?? []);
  const unstable = points.filter(({ status }) => status === 'unstable').length;
  const short = runs.filter(({ converged, stoppedBy }) => !converged && stoppedBy !== 'replications').length;
  const parts = [
    `queuelab ${version}`,
    `${grouped(points.length)} ${points.length === 1 ? 'point' : 'points'}${unstable > 0 ? `, ${grouped(unstable)} of them unstable` : ''}`,
    runs.length === 0
      ? 'no simulation'
      : `seed ${runs[0].seed}, ${brief(sum(runs.map(({ jobs }) => jobs)) / 1e6, 3)} million jobs, ${brief(100 * runs[0].confidence)}% intervals`,
    ...(short > 0 ? [`${grouped(short)} stopped on a budget, with wider intervals`] : []),
    ...(complete ? [] : ['interrupted, so some points are missing']),
  ];
  return `${parts.join('; ')}.`;
}

export function markdownOf(
  { plan, result, command, provenance, figures, tables }: Page,
  hasCsv: boolean,
): string {
  const name = lastPart(plan.id);
  const blocks = [
    `# ${escapeMarkdown(result.title)}`,
    ...(plan.spec.description ? [escapeMarkdown(plan.spec.description.trim())] : []),
    codeBlock(command),
    `${provenance}${hasCsv ? ` All rows: [CSV](${link(`${name}.csv`)}).` : ''}`,
    ...figures.map(({ title }, i) => `![${escapeMarkdown(title)}](${link(`${name}-${i + 1}.svg`)})`),
    ...tables.map((table) => `## ${escapeMarkdown(table.title)}\n\n${toMarkdown(table).trimEnd()}`),
    ...(result.warnings.length > 0
      ? [`## Notes\n\n${result.warnings.map((warning) => `- ${escapeMarkdown(warning)}`).join('\n')}`]
      : []),
  ];
  return `${blocks.join('\n\n')}\n`;
}

const STYLE =
  'body{font:15px/1.5 system-ui,sans-serif;max-width:72em;margin:2em auto;padding:0 1em;color:#111;background:#fff}' +
  'table{border-collapse:collapse;margin:1em 0}th,td{border-bottom:1px solid #ccc;padding:.2em .7em;text-align:left}' +
  '.number{text-align:right;font-variant-numeric:tabular-nums;white-space:nowrap}img{max-width:100%;display:block;margin:1em 0}pre{background:#f4f4f4;padding:.6em;overflow:auto}';

/** It loads nothing and runs nothing: the figures are images in the file itself. */
export async function htmlOf(studies: readonly FinishedStudy[]): Promise<string> {
  const sections: string[] = [];
  for (const [i, study] of studies.entries()) {
    const { plan, result, command, provenance, figures, tables } = await pageOf(study, true);
    sections.push(
      `<h1 id="study-${i}">${escapeHtml(result.title)}</h1>`,
      ...(plan.spec.description ? [`<p>${escapeHtml(plan.spec.description)}</p>`] : []),
      `<pre>${escapeHtml(command)}</pre>\n<p>${escapeHtml(provenance)}</p>`,
      ...figures.map(
        ({ title, svg }) =>
          `<img alt="${escapeHtml(title)}" src="data:image/svg+xml,${encodeURIComponent(svg)}">`,
      ),
      ...tables.map((table) => `<h2>${escapeHtml(table.title)}</h2>\n${toHtml(table)}`),
      ...result.warnings.map((warning) => `<p>${escapeHtml(warning)}</p>`),
    );
  }
  const contents = studies.map(
    ({ result }, i) => `<li><a href="#study-${i}">${escapeHtml(result.title)}</a></li>`,
  );
  const head = [
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<meta name="viewport" content="width=device-width">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">`,
    `<title>${escapeHtml(studies.length === 1 ? studies[0].result.title : 'queuelab results')}</title>\n<style>${STYLE}</style>`,
  ];
  return `${[...head, ...(studies.length > 1 ? ['<ul>', ...contents, '</ul>'] : []), ...sections].join('\n')}\n</html>\n`;
}
