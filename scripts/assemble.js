// Compiles AssemblyScript to a TypeScript module that holds the WebAssembly, so that no file need be read at run time.
import { readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const COMMON = ['--runtime', 'stub', '--enable', 'simd'];
const FAST = [...COMMON, '-O3', '--noAssert', '--uncheckedBehavior', 'always'];
const CHECKED = [...COMMON, '-O1', '--uncheckedBehavior', 'never'];

/** AssemblyScript knows neither `.js` in an import nor `import type`, and needs classes where TypeScript has interfaces. */
function readSource(name) {
  const path = name.replaceAll('\\', '/').replace(/\.js\.ts$/, '.ts');
  if (path === 'sim/policy.ts') return "export * from './kernel/policy-api.js';";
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

async function compile(entry, flags) {
  let binary;
  const { error, stderr } = await asc.main([entry, ...flags, '--outFile', 'out.wasm'], {
    readFile: readSource,
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  process.stderr.write(stderr.toString());
  if (error) process.exit(1);
  return binary;
}

/** The functions that some files export or declare, as JavaScript sees them: every value is a number. */
function signaturesIn(files) {
  const source = files.map((file) => readFileSync(file, 'utf8')).join('\n');
  return [...source.matchAll(/^export (?:declare )?function (\w+)\(([^)]*)\): (\w+)/gm)]
    .map(([, name, parameters, result]) => {
      const typed = (parameters.match(/\w+(?=:)/g) ?? []).map((parameter) => `${parameter}: number`);
      return `  ${name}(${typed.join(', ')}): ${result === 'void' ? 'void' : 'number'};\n`;
    })
    .join('');
}

/** The names that a registry tells apart, as a union type. */
function namesIn(file) {
  return [...readFileSync(file, 'utf8').matchAll(/\.is\('type', ('[^']+')\)/g)]
    .map(([, name]) => name)
    .join(' | ');
}

/** Writes the binary with the types of its boundary, so that the host cannot disagree with it and still compile. */
export async function assemble({ entry, output, exports, imports = [], registries = {} }) {
  const binary = inlined(await compile(entry, FAST));
  const parts = [
    `// Built from ${entry}.`,
    `export interface Exports {\n  memory: WebAssembly.Memory;\n${signaturesIn(exports)}}`,
    ...(imports.length > 0 ? [`export interface Imports {\n${signaturesIn(imports)}}`] : []),
    ...Object.entries(registries).map(([type, file]) => `export type ${type} = ${namesIn(file)};`),
    `const text = atob('${Buffer.from(binary).toString('base64')}');`,
    'export const BINARY = new Uint8Array(text.length);',
    'for (let i = 0; i < text.length; i++) BINARY[i] = text.charCodeAt(i);',
  ];
  writeFileSync(output, `${parts.join('\n')}\n`);
}

/** Writes a build that checks every index and assertion, as a plain WebAssembly file. */
export async function assembleChecked({ entry, checked }) {
  writeFileSync(checked, await compile(entry, CHECKED));
}
