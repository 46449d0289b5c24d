/** `solve` is synchronous, so it cannot `import()` the rule of an `allocation`. Importing this file gives it `require`. */
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { useModuleLoader } from '../../model/policies/parts/allocation-rule.js';

useModuleLoader((url) => {
  const exported = createRequire(url)(fileURLToPath(url));
  return typeof exported === 'function' ? { default: exported } : exported;
});
