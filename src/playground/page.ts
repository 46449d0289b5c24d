/**
 * The playground's page. It keeps the texts and the controls, and leaves all work to Web Workers, each behind a `Helper`.
 * After an edit, the `clerk`, which does the short jobs, checks the model. `Contest` then runs the solver and the
 * simulator, and `Views` fills the tabs below their table.
 */
import type { Schema } from './completion.js';
import { Contest } from './contest.js';
import { byId, fillList, fillOptions, make, save, show, tabs } from './dom.js';
import { Editor } from './editor.js';
import { Helper } from './helper.js';
import type { Slider } from './jobs/editing.js';
import { isRemembered, projectInLink, rememberCode, writeLink } from './link.js';
import { MODEL_NAME, type Project } from './project.js';
import { showSliders } from './sliders.js';
import { Views } from './views.js';

/** catalog.json, which scripts/bundle.js writes. */
interface Catalog {
  schema: Schema;
  examples: (Project & { group: string; name: string })[];
  /** What the policy's editor starts with. */
  policy: string;
}

const PAUSE_MS = 350;

const clerk = new Helper();
const contest = new Contest(clerk, () => views.onResult());
const views = new Views(contest);
for (const helper of [clerk, contest.solver, contest.simulator]) helper.start();
const catalog: Catalog = await (await fetch('catalog.json')).json();

const gallery = byId<HTMLSelectElement>('gallery');
const modelEditor = new Editor(byId('model-editor'), 'The model, in YAML', onEdit, catalog.schema);
const policyEditor = new Editor(byId('policy-editor'), 'A policy, in JavaScript', onEdit);
const openEditor = tabs(byId('input').querySelector('[role=tablist]') as Element);
let isTrusted = true;
let pause: ReturnType<typeof setTimeout> | undefined;
/** Counts the edits, so that an answer about an earlier text is not shown. */
let version = 0;

/** Code that the user has not agreed to goes to no worker. */
function project(): Project {
  return { model: modelEditor.text, policy: isTrusted ? policyEditor.text : undefined };
}

function onEdit(): void {
  version++;
  document.body.classList.add('stale');
  contest.clear();
  clearTimeout(pause);
  pause = setTimeout(run, PAUSE_MS);
}

function publish(): void {
  const [model, policy] = [modelEditor.text, policyEditor.text];
  writeLink({ model, policy: policy === catalog.policy ? undefined : policy });
  if (isTrusted) rememberCode(policy);
  gallery.value = String(catalog.examples.findIndex((example) => example.model === model));
}

async function run(): Promise<void> {
  clearTimeout(pause);
  publish();
  const [current, asked] = [project(), ++version];
  const precision = Number(byId<HTMLSelectElement>('precision').value);
  try {
    const { sliders, classes, diagram } = await clerk.queue('check', current);
    if (asked !== version) return;
    complain([]);
    contest.run(current, precision);
    views.reset(current, precision);
    showSliders(sliders, slide);
    show(byId('diagram'), diagram ? [{ svg: diagram, title: 'A diagram of the model' }] : []);
    fillOptions(byId('fitted-class'), classes);
  } catch (error) {
    if (asked !== version) return;
    complain((error as Error).message.split('\n'));
    contest.clear();
    views.reset(undefined);
    for (const id of ['table', 'diagram']) show(byId(id), []);
    showSliders([], slide);
  }
}

function complain(messages: string[]): void {
  const problems = messages.map((text) => {
    const [, line, message = text] = new RegExp(`^${MODEL_NAME}:(\\d+): (.*)`).exec(text) ?? [];
    return { line: Number(line), message };
  });
  modelEditor.mark(problems.filter(({ line }) => line > 0));
  fillList(
    byId('problems'),
    problems.map(({ line, message }) => (line > 0 ? `Line ${line}: ${message}` : message)),
  );
}

async function rewrite(text: Promise<string>): Promise<void> {
  try {
    modelEditor.text = await text;
    openEditor('model-panel');
  } catch (error) {
    complain((error as Error).message.split('\n'));
  }
}

let lastMove: Slider | undefined;

/** Moves that come while one is being written wait, and only the last counts. */
async function slide(move: Slider): Promise<void> {
  const isWriting = lastMove !== undefined;
  lastMove = move;
  if (isWriting) return;
  for (let slider: Slider | undefined; slider !== lastMove; ) {
    slider = lastMove;
    await rewrite(clerk.queue('slide', { project: project(), slider }));
  }
  lastMove = undefined;
}

function trust(agreed: boolean): void {
  isTrusted = agreed;
  byId('consent').hidden = agreed;
}

function load({ model, policy = catalog.policy }: Project): void {
  const isOurs = [catalog, ...catalog.examples].some((each) => each.policy === policy);
  trust(isOurs || policy === '' || isRemembered(policy));
  modelEditor.text = model;
  policyEditor.text = policy;
  openEditor(isTrusted ? 'model-panel' : 'policy-panel');
  void run();
}

async function firstProject(): Promise<Project> {
  if (!document.documentElement.dataset.namedModel) return catalog.examples[0];
  const model = await (await fetch('model')).text();
  // The server gives out no policy's file, and the page's own must not pass for it.
  return { model, policy: /\bmodule\b/.test(model) ? '' : undefined };
}

gallery.append(make('option', { value: '-1', hidden: true }, 'your own'));
for (const [i, { group, name }] of catalog.examples.entries()) {
  if (catalog.examples[i - 1]?.group !== group) gallery.append(make('optgroup', { label: group }));
  gallery.lastElementChild?.append(make('option', { value: String(i) }, name));
}
gallery.onchange = () => load(catalog.examples[Number(gallery.value)]);
byId('run').onclick = byId('precision').onchange = run;
byId('stop').onclick = () => {
  contest.stop();
  views.stop();
};
setInterval(() => {
  byId<HTMLButtonElement>('stop').disabled = !contest.isBusy && !views.isBusy;
}, 100);
byId('agree').onclick = () => {
  trust(true);
  void run();
};
byId('use-policy').onclick = () => rewrite(clerk.queue('usePolicy', project()));
byId('use-fit').onclick = () => {
  const jobClass = byId<HTMLSelectElement>('fitted-class').selectedIndex;
  void rewrite(clerk.queue('useSize', { project: project(), jobClass, size: views.fittedSize as object }));
};
byId('save-model').onclick = () => {
  save('model.yaml', modelEditor.text, 'application/yaml');
  if (/\bmodule\b/.test(modelEditor.text))
    save(
      /([\w.-]+\.m?js)\b/.exec(modelEditor.text)?.[1] ?? 'policy.mjs',
      policyEditor.text,
      'text/javascript',
    );
};
byId('share').onclick = async () => {
  publish();
  const copied = await navigator.clipboard?.writeText(location.href).then(
    () => true,
    () => false,
  );
  byId('shared').textContent = copied
    ? 'Copied. The link holds the whole model.'
    : "Copy the page's address: it holds the whole model.";
  setTimeout(() => byId('shared').replaceChildren(), 5000);
};
addEventListener('keydown', ({ key, ctrlKey, metaKey }) => key === 'Enter' && (ctrlKey || metaKey) && run());
addEventListener('hashchange', () => load(projectInLink() ?? catalog.examples[0]));

const { dataset } = document.documentElement;
const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const setTheme = (isDark: boolean): void => {
  dataset.theme = isDark ? 'dark' : 'light';
};
setTheme(prefersDark.matches);
prefersDark.onchange = () => setTheme(prefersDark.matches);
byId('theme').onclick = () => setTheme(dataset.theme !== 'dark');

load(projectInLink() ?? (await firstProject()));
