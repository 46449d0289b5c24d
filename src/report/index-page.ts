/** The first page of a run of several suites: for each paper a summary, its key figure, and a row for each claim. */
import { grouped } from '../../model/numbers.js';
import { PAPERS, type Paper } from '../../validation/papers.js';
import type { Judgement } from '../../validation/query/claims.js';
import { fillIn } from '../../validation/query/wording.js';
import { keyLabels, queryOf } from '../../validation/study/conclude.js';
import type { FinishedStudy } from '../../validation/study/outcome.js';
import { codeBlock, lastPart, link } from './markdown.js';
import { figuresOf } from './study-figures.js';
import { differenceIn } from './study-tables.js';
import { escapeMarkdown, toMarkdown } from './table.js';

const MEANINGS: Record<Judgement['verdict'], string> = {
  holds: 'Our numbers bear the claim out, as we read it.',
  'does not hold': 'The paper says it, and our numbers contradict it.',
  'not reproduced':
    "Our numbers differ, but that may come from a setting that we had to choose, or from the noise of the paper's simulation.",
  misprint: "A printed number disagrees with the paper's own formula or parameters.",
  'our own finding': 'The paper does not say it. We saw it along the way.',
  'too close to call':
    'Our simulation cannot tell. We call a claim false only if it is so across intervals wider than those shown, which hold at all points of a study at once.',
  'no data': 'This run lacks the values that the claim needs.',
};

const HOW_TO_READ =
  'The claims are in our words. "Our choice" under a claim marks a threshold, a setting or a reading that we chose and the ' +
  'paper did not. We worked from the text of the papers, so no value is read off their plots. Brackets after a number ' +
  'give its interval: that of the simulation, or three times the estimated error of a near-exact solution. Each ' +
  "study's page has its figures, its tables and the command that gives them again.";

export function indexOf(studies: readonly FinishedStudy[], command: string, hasFigures: boolean): string {
  const papers = PAPERS.map((paper) => ({
    paper,
    members: Object.keys(paper.suites).flatMap((suite) => inSuite(studies, suite)),
  })).filter(({ members }) => members.length > 0);
  const blocks = [
    '# Results',
    `What queuelab ${studies[0].result.version} finds when it repeats published results. This page is written by:`,
    codeBlock(command),
    ...overview(papers.filter(({ members }) => claimsOf(members).length > 0)),
    ...papers.flatMap(({ paper, members }) => sectionOf(paper, members, hasFigures)),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function inSuite(studies: readonly FinishedStudy[], suite: string): FinishedStudy[] {
  return studies.filter(({ plan }) => plan.id.startsWith(`${suite}/`));
}

function claimsOf(studies: readonly FinishedStudy[]): Judgement[] {
  return studies.flatMap(({ result }) => result.claims);
}

/** A table whose cells are Markdown already. */
function tableOf(head: string[], alignment: string[], rows: string[][]): string {
  return [head, alignment, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function overview(papers: readonly { paper: Paper; members: FinishedStudy[] }[]): string[] {
  const all = papers.flatMap(({ members }) => claimsOf(members));
  if (all.length === 0) return [];
  const seen = Object.entries(MEANINGS).filter(([name]) => all.some(({ verdict }) => verdict === name));
  const counts = (claims: Judgement[]): string[] =>
    seen.map(([name]) => grouped(claims.filter(({ verdict }) => verdict === name).length));
  const anchor = (heading: string): string =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const rows = papers.map(({ paper: { name }, members }) => [
    `[${name}](#${anchor(name)})`,
    ...counts(claimsOf(members)),
  ]);
  return [
    tableOf(
      ['paper', ...seen.map(([name]) => name)],
      ['---', ...seen.map(() => '---:')],
      [...rows, ['all', ...counts(all)]],
    ),
    toMarkdown({ columns: ['verdict', 'means'], rows: seen }).trimEnd(),
    HOW_TO_READ,
  ];
}

function sectionOf(paper: Paper, members: readonly FinishedStudy[], hasFigures: boolean): string[] {
  const named = (id: string): FinishedStudy[] => members.filter(({ plan }) => plan.id === id);
  const findings = paper.summary.flatMap(([id, sentence]) =>
    named(id).map(({ plan, result }) =>
      fillIn(sentence, queryOf(plan, result.values), keyLabels(plan, result.values)),
    ),
  );
  const [id, number] = paper.keyFigure;
  const figure = (hasFigures ? named(id) : []).flatMap(({ plan, result }) => {
    // A run with other methods may lack one of the study's figures, and then the numbers of the files shift.
    const title = plan.spec.figures?.[number - 1]?.title ?? '';
    const place = figuresOf(plan, result).findIndex((each) => each.title === title);
    if (place < 0) return [];
    return [
      `![${escapeMarkdown(title)}](${link(`${id}-${place + 1}.svg`)})`,
      `From [${escapeMarkdown(result.title)}](${link(`${id}.md`)}).`,
    ];
  });
  const differences = differencesIn(members);
  return [
    `## ${paper.name}`,
    ...(paper.title ? [`*${paper.title}*`] : []),
    escapeMarkdown(paper.about),
    ...(findings.length > 0 ? [escapeMarkdown(findings.join(' '))] : []),
    ...figure,
    ...(differences.length > 0 ? ['### Where we differ, or add', differences.join('\n')] : []),
    ...Object.entries(paper.suites).flatMap(([suite, heading]) => suiteOf(heading, inSuite(members, suite))),
  ];
}

/** A sentence for each claim that does not simply hold, with like verdicts together. */
function differencesIn(members: readonly FinishedStudy[]): string[] {
  const claims = members.flatMap((study) => study.result.claims.map((claim) => ({ study, claim })));
  return Object.keys(MEANINGS).flatMap((verdict) =>
    claims.flatMap(({ study, claim }) => {
      const sentence = claim.verdict === verdict && differenceIn(claim);
      const place = claim.source ? `, ${escapeMarkdown(claim.source)}` : '';
      return sentence ? `- **${verdict}**${place} (${linkTo(study)}). ${escapeMarkdown(sentence)}` : [];
    }),
  );
}

function linkTo({ plan }: FinishedStudy): string {
  return `[${escapeMarkdown(lastPart(plan.id))}](${link(`${plan.id}.md`)})`;
}

function suiteOf(heading: string, members: readonly FinishedStudy[]): string[] {
  if (members.length === 0) return [];
  const rows = members.flatMap((study) =>
    study.result.claims.map(({ says, reading, source, paper, ours, evidence, verdict }) => [
      escapeMarkdown(says) + (reading ? `<br><sub>Our choice: ${escapeMarkdown(reading)}</sub>` : ''),
      escapeMarkdown(source ?? ''),
      linkTo(study),
      escapeMarkdown(paper ?? 'not stated'),
      escapeMarkdown(ours ?? evidence),
      verdict === 'holds' ? verdict : `**${verdict}**`,
    ]),
  );
  const head = ['claim', 'place in the paper', 'study', 'the paper', 'queuelab', 'verdict'];
  const others = members
    .filter(({ result }) => result.claims.length === 0)
    .map(({ plan, result }) => `- [${escapeMarkdown(result.title)}](${link(`${plan.id}.md`)})`);
  const alignment = head.map(() => '---');
  return [
    `### ${heading}`,
    ...(rows.length > 0 ? [tableOf(head, alignment, rows)] : []),
    ...(others.length > 0 ? [others.join('\n')] : []),
  ];
}
