/** YAML and JSON, read so that a fault in a value can be traced to its line. */
import {
  type Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  type Scalar,
  visit,
} from 'yaml';
import { messageOf, QueuelabError } from '../../model/errors.js';
import { describeProblem, ModelError, type Path } from '../../model/problems.js';

export const MAX_DOCUMENT_CHARACTERS = 1_000_000;

/** Hands a text's data to `interpret`, and puts `path:line: ` before each fault that it finds. */
export function interpretDocument<T>(path: string, text: string, interpret: (data: unknown) => T): T {
  const lineCounter = new LineCounter();
  const place = (offset: number): string => `${path}:${Math.max(1, lineCounter.linePos(offset).line)}`;
  const document = parseDocument(text, {
    lineCounter,
    uniqueKeys: false,
    merge: true,
    prettyErrors: false,
    logLevel: 'error',
  });

  const [syntax] = document.errors;
  if (syntax) {
    const reason =
      syntax.code === 'MULTIPLE_DOCS'
        ? 'a second document starts here. Keep one to a file'
        : syntax.code === 'RESOURCE_EXHAUSTION'
          ? 'its lists and maps are nested too deeply. A model needs fewer than ten levels'
          : `not valid YAML or JSON: ${syntax.message}`;
    throw new QueuelabError('input', `${place(syntax.pos[0])}: ${reason}`);
  }
  if (document.contents === null) throw new QueuelabError('input', `${path}: the file is empty`);
  const repeated = findRepeatedKey(document);
  if (repeated)
    throw new QueuelabError(
      'input',
      `${place(repeated.range?.[0] ?? 0)}: the key "${repeated.value}" appears twice. Remove one`,
    );
  const comma = findDecimalComma(document, text);
  if (comma !== undefined) {
    const remedy = 'Write decimals with a point, and put a space after a comma that separates values';
    throw new QueuelabError('input', `${place(comma)}: a comma between digits is ambiguous here. ${remedy}`);
  }

  try {
    return interpret(toData(document));
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    const lines = error.problems.map(
      (problem) => `${place(offsetOf(document, problem.path))}: ${describeProblem(problem)}`,
    );
    throw new QueuelabError(error.kind, lines.join('\n'));
  }
}

function toData(document: Document): unknown {
  try {
    return document.toJS({ maxAliasCount: 1000 });
  } catch (error) {
    throw new ModelError([{ path: [], message: `its aliases cannot be expanded: ${messageOf(error)}` }]);
  }
}

/** The parser's own check, `uniqueKeys`, takes quadratic time in a map's keys. */
function findRepeatedKey(document: Document): Scalar | undefined {
  let found: Scalar | undefined;
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value)) found ??= key;
        seen.add(key.value);
      }
    },
  });
  return found;
}

/**
 * Finds `[0,5, 2,5]` and `{mean: 1,5}`, which YAML would read as more values than were meant. A list that
 * never puts a space after a comma, such as `[1,5,10]`, is taken as it stands.
 */
function findDecimalComma(document: Document, text: string): number | undefined {
  let found: number | undefined;
  visit(document, {
    Collection(_, node) {
      if (!node.flow || !node.range) return;
      if (isMap(node)) {
        const stray = node.items.find(
          ({ key, value }) => value === null && isScalar(key) && typeof key.value === 'number',
        );
        if (stray && isNode(stray.key)) found ??= stray.key.range?.[0];
      } else if (node.items.every((item) => isScalar(item) && item.type === 'PLAIN')) {
        const source = text.slice(node.range[0], node.range[1]);
        if (/[[\s-]\d+,\d/.test(source) && /, /.test(source) && !source.includes('.'))
          found ??= node.range[0];
      }
    },
  });
  return found;
}

/** Where the deepest part of `path` that exists starts in the text. */
function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const step of path) {
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step)
      : undefined;
    const marker = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : marker;
  }
  return offset;
}
