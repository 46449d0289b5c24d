/** The solver and the simulator side by side: their runs, their table and the verdict. */
import { grouped } from '../../model/numbers.js';
import { byId, fillList, save, show } from './dom.js';
import { Helper, Stopped } from './helper.js';
import type { Results } from './jobs/showing.js';
import type { Sides } from './jobs/verdict.js';
import { isAboutFarTail, type Project } from './project.js';

/** The tail's figure takes its own warnings, and a metric that was left out needs none: its cell is empty. */
function belongsToTable(warning: string): boolean {
  return !isAboutFarTail(warning) && !warning.startsWith('Left out');
}

export class Contest {
  results: Results = {};
  readonly solver = new Helper();
  readonly simulator = new Helper();
  /** The simulator's estimates while it runs. */
  private live: Sides['simulated'];
  private runs = 0;

  /** `clerk` makes the tables. `onResult` is called whenever a side has ended. */
  constructor(
    private readonly clerk: Helper,
    private readonly onResult: () => void,
  ) {
    byId('all-metrics').onchange = () => this.draw();
    byId('save-json').onclick = () =>
      save('results.json', JSON.stringify(this.results, undefined, 2), 'application/json');
    byId('save-csv').onclick = async () =>
      save('results.csv', await clerk.queue('csv', this.results), 'text/csv');
  }

  get isBusy(): boolean {
    return this.solver.isBusy || this.simulator.isBusy;
  }

  /** Ends both runs, and forgets their results. */
  clear(): void {
    this.runs++;
    this.solver.cancel();
    this.simulator.cancel();
    this.results = {};
    this.live = undefined;
    for (const id of ['solver-status', 'simulator-status', 'verdict', 'warnings']) byId(id).replaceChildren();
    this.updateControls();
  }

  run(project: Project, precision: number): void {
    this.clear();
    const solving = this.solver.run('solve', project, (solved) => {
      this.results.solved = solved;
      void this.draw();
    });
    const simulating = this.simulator.run(
      'simulate',
      { project, precision },
      ({ estimates, replications, jobs, fraction }) => {
        this.live = estimates;
        byId('simulator-status').textContent = `${grouped(replications)} replications, ${grouped(jobs)} jobs`;
        byId<HTMLProgressElement>('progress').value = fraction;
        void this.draw();
      },
    );
    byId('progress').removeAttribute('value');
    void this.follow('solved', 'solver-status', solving);
    void this.follow('simulated', 'simulator-status', simulating);
    this.updateControls();
  }

  stop(): void {
    this.solver.cancel();
    this.simulator.stop();
  }

  private async follow<Side extends keyof Results>(
    side: Side,
    statusId: string,
    work: Promise<Results[Side]>,
  ): Promise<void> {
    const run = this.runs;
    const status = Object.assign(byId(statusId), { textContent: 'Working…', className: '' });
    try {
      this.results[side] = await work;
    } catch (error) {
      if (run !== this.runs) return;
      status.textContent =
        error instanceof Stopped ? 'Stopped.' : (error as Error).message.replace(/ Use simulate.*/, '');
      status.className = error instanceof Stopped || side === 'solved' ? '' : 'error';
      if (side === 'simulated') this.live = undefined;
    }
    this.updateControls();
    await this.draw();
    this.onResult();
  }

  private async draw(): Promise<void> {
    const run = this.runs;
    const { solved, simulated } = this.results;
    const allMetrics = byId<HTMLInputElement>('all-metrics').checked;
    const summary = await this.clerk.queue('summary', {
      solved,
      simulated: simulated ?? this.live,
      allMetrics,
    });
    if (run !== this.runs) return;
    if (summary.method) byId('solver-status').textContent = summary.method;
    if (summary.run) byId('simulator-status').textContent = summary.run;
    const alone =
      simulated && !solved && !this.solver.isBusy
        ? 'The simulator stands alone: no solver has answered.'
        : '';
    Object.assign(byId('verdict'), {
      textContent: summary.sentence || alone,
      className: summary.verdict ?? '',
    });
    const scrolled = byId('table').firstElementChild?.scrollTop ?? 0;
    show(byId('table'), summary.table.rows.length > 0 ? [{ table: summary.table }] : []);
    byId('table').firstElementChild?.scrollTo({ top: scrolled });
    fillList(byId('warnings'), [
      ...new Set([...(solved?.warnings ?? []).filter(belongsToTable), ...(simulated?.warnings ?? [])]),
    ]);
    document.body.classList.remove('stale');
  }

  private updateControls(): void {
    byId('progress').hidden = !this.simulator.isBusy;
    for (const id of ['save-json', 'save-csv'])
      byId<HTMLButtonElement>(id).disabled = !this.results.solved && !this.results.simulated;
  }
}
