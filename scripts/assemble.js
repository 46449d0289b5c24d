// Compiles AssemblyScript to a TypeScript module that holds the WebAssembly, so that no file need be read at run time.
import { readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const FLAGS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--uncheckedBehavior', 'always'];

/** AssemblyScript knows neither `.js` in an import nor `import type`, and needs classes where TypeScript has interfaces. */
function readSource(name) {
  const path = name.replaceAll('\\', '/').replace(/\.js\.ts$/, '.ts');
  if (path === 'sim/policy.ts') return "export * from './core/policy.js';";
  try {
    return readFileSync(path, 'utf8').replace(/^(import|export) (type )?\{[^}]*\}/gm, (clause) =>
      clause.replace(/\btype /g, ''),
    );
  } catch {
    return null;
  }
}

/** Node 20 does not inline across WebAssembly functions, and the policies cannot carry `@inline`. This gains 8%. */
function inlined(binary) {
  const module = binaryen.readBinary(binary);
  const { SIMD128, BulkMemory, BulkMemoryOpt, MutableGlobals, SignExt, NontrappingFPToInt } =
    binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | MutableGlobals | SignExt | NontrappingFPToInt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(2);
  binaryen.setFlexibleInlineMaxSize(200);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  module.runPasses(['inlining-optimizing']);
  return module.emitBinary();
}

export async function assemble({ entry, output, constant }) {
  let binary;
  const { error, stderr } = await asc.main([entry, ...FLAGS, '--outFile', 'out.wasm'], {
    readFile: readSource,
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  process.stderr.write(stderr.toString());
  if (error) process.exit(1);
  const text = `atob('${Buffer.from(inlined(binary)).toString('base64')}')`;
  const bytes = `const text = ${text};\nexport const ${constant} = new Uint8Array(text.length);\n`;
  writeFileSync(
    output,
    `// Built from ${entry}.\n${bytes}for (let i = 0; i < text.length; i++) ${constant}[i] = text.charCodeAt(i);\n`,
  );
}
