import { execSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { env, folderWith, ROOT } from '../support.js';

// Under npm test, the npm_ variables would point a nested npm at this checkout.
const clean = Object.fromEntries(
  Object.entries(env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
export const run = (command, cwd) => execSync(command, { cwd, env: clean, encoding: 'utf8', stdio: 'pipe' });

/** A copy of the checkout, so that no build here disturbs the other tests. */
export function copy(...more) {
  const folder = folderWith();
  const parts = readdirSync(ROOT).filter(
    (name) => more.includes(name) || !['.git', 'node_modules', 'dist', 'results'].includes(name),
  );
  for (const part of parts) cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  return folder;
}
