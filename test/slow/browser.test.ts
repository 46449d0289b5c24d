/** In Chromium, on pages that a server of the test's own gives out on loopback. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { simulate, solve } from '../../dist/src/index.js';
import { classes, expectClose, folderWith, installed, queuelab, ROOT, referenceCase } from '../support.js';

const browser = installed(['chromium', 'chromium-browser'], 'the tests in a browser');
const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
// Chromium will not start as root with its sandbox on.
if (process.getuid?.() === 0) FLAGS.push('--no-sandbox');

/** Runs the body of an async function in a page beside `files`, and gives what it returns. */
async function inPage(body, files) {
  const script = `(async () => { ${body} })().catch(String).then((value) => fetch('/', { method: 'POST', body: JSON.stringify(value) }));`;
  const pages = { ...files, '': `<!doctype html><body><script>${script}</script>` };
  const server = createServer(async (request, response) => {
    const name = request.url.slice(1);
    if (request.method === 'POST') server.emit('answer', JSON.parse(await text(request)));
    response
      .setHeader('content-type', name.endsWith('js') ? 'text/javascript' : 'text/html')
      .end(pages[name]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${server.address().port}/`;
  const child = spawn(
    browser,
    [...FLAGS, `--user-data-dir=${folderWith()}`, '--remote-debugging-pipe', address],
    {
      stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
    },
  );
  try {
    return (await once(server, 'answer', { signal: AbortSignal.timeout(100_000) }))[0];
  } finally {
    child.kill();
    await once(child, 'close');
    server.close();
  }
}

describe.skipIf(!browser)('in a browser', () => {
  test('queuelab/browser gives the numbers of Node, in a page and in a worker, with no isolation', async () => {
    const { model } = referenceCase('priority-cox9-k2');
    const custom = (module) => ({ policy: { type: 'custom', module }, classes: classes([0.5]) });
    const policy = join(ROOT, 'examples/shortest-job-first.mjs');
    const seen = await inPage(
      `const { simulate, solve } = await import('/queuelab.js');
      const model = ${JSON.stringify(model)};
      const worker = new Worker('/worker.js', { type: 'module' });
      const inWorker = new Promise((resolve) => { worker.onmessage = ({ data }) => resolve(data); });
      const stop = new AbortController();
      setTimeout(() => stop.abort(), 300);
      return {
        stoppedBy: (await simulate(model, { precision: 1e-6, signal: stop.signal })).run.stoppedBy,
        isolated: crossOriginIsolated,
        solved: solve(model),
        simulated: await simulate(model),
        custom: await simulate(${JSON.stringify(custom('policy.mjs'))}),
        inWorker: await inWorker,
        refusal: await simulate({ classes: [{ rate: 1, size: { type: 'empirical', file: 'a.csv' } }] }).catch((error) => error.message),
      };`,
      {
        'queuelab.js': readFileSync(join(ROOT, 'dist/browser/queuelab.js')),
        'policy.mjs': readFileSync(policy),
        'worker.js': `import { simulate } from '/queuelab.js'; postMessage(await simulate(${JSON.stringify(model)}));`,
      },
    );
    expect(seen).toMatchObject({
      isolated: false,
      stoppedBy: 'interrupt',
      refusal: expect.stringMatching(/cannot read the file a.csv/),
    });
    const simulated = await simulate(model, { threads: 1 });
    const pairs = [
      [seen.solved, solve(model)],
      [seen.simulated, simulated],
      [seen.inWorker, simulated],
      [seen.custom, await simulate(custom(policy), { threads: 1 })],
    ];
    for (const [there, here] of pairs)
      expectClose(there.overall.meanResponse.value, here.overall.meanResponse.value, 1e-9);
  });

  test("users' names stay text in the HTML report, whose figures load", async () => {
    const name = '=<script>alert(1)</script>&_%';
    const model = { classes: classes([0.2], [0.2]).map((each, i) => ({ ...each, name: [name, 'b'][i] })) };
    const folder = folderWith({ 'study.json': { title: name, model, vary: { load: [0.5, 0.75] } } });
    queuelab(['validate', 'study.json', '--quick', '--html', 'report.html'], folder);
    // The report allows no script, so a page around it does the looking.
    const seen = await inPage(
      `const frame = document.body.appendChild(Object.assign(document.createElement('iframe'), { src: '/report.html' }));
      await new Promise((resolve) => { frame.onload = resolve; });
      const page = frame.contentDocument;
      return [page.querySelector('h1').textContent, page.scripts.length, [...page.images].map((image) => image.naturalWidth > 200)];`,
      { 'report.html': readFileSync(join(folder, 'report.html')) },
    );
    expect(seen).toEqual([name, 0, [true, true]]);
  });
});
