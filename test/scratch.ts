/** Makes the folder in which tests write their files, and removes it after the run. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setUp() {
  const folder = mkdtempSync(join(tmpdir(), 'queuelab-test-'));
  process.env.QUEUELAB_TEST_SCRATCH = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
