/** Checks a study's claims, tables and figures on no data, so that a fault shows before the run and not after it. */
import { at, refuse, suggest } from '../../model/problems.js';
import { Query } from '../query/query.js';
import { fillIn } from '../query/wording.js';
import type { StudySpec } from './schema.js';

/** `names` are all the keys of the study's values. */
export function checkReports(
  { define, claims, tables, figures = [] }: StudySpec,
  names: readonly string[],
): void {
  const query = new Query([], names);
  for (const [name, expression] of Object.entries(define))
    at(['define', name], () => query.define(name, expression));
  for (const [i, claim] of claims.entries()) {
    at(['claims', i, 'test'], () => query.run(claim.test));
    for (const key of ['ours', 'note'] as const)
      at(['claims', i, key], () => fillIn(claim[key] ?? '', query, {}, claim.test));
    if (claim.finding && claim.ifFalse)
      refuse(
        ['claims', i, 'ifFalse'],
        "is for a paper's claim, and this is a finding. Remove one of the two",
      );
  }
  for (const [i, { columns }] of tables.entries()) {
    for (const [title, formula] of Object.entries(columns))
      at(['tables', i, 'columns', title], () => query.run(formula));
  }
  for (const [i, figure] of figures.entries()) {
    at(['figures', i, 'plot'], () => query.run(figure.plot));
    for (const role of ['x', 'y', 'panels'] as const) {
      const unknown = [figure[role] ?? []].flat().find((key) => !names.includes(key));
      if (unknown) refuse(['figures', i, role], `there is no key "${unknown}". ${suggest(unknown, names)}`);
    }
    if (figure.regions && (figure.y === undefined || figure.panels))
      refuse(['figures', i, 'regions'], 'needs a map of one panel. Give y, and no panels');
  }
}
