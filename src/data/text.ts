/** Text in UTF-8, UTF-16 or a legacy code page, with or without a byte-order mark, and with any line ends. */
import { QueuelabError } from '../../model/errors.js';

export type Decode = (bytes?: Uint8Array) => string;

/** The text of some bytes, piece by piece, with every line end as \n. What is not UTF-8 is taken for Windows-1252, and `notes` is told. */
export function* textChunks(
  path: string,
  chunks: Iterable<Uint8Array>,
  decoderOf: (encoding: string) => Decode,
  encoding?: string,
  notes?: Set<string>,
): Generator<string> {
  let decode: Decode | undefined;
  let name = encoding;
  let [line, heldBack, isAscii] = [1, '', true];
  for (const bytes of withEnd(chunks)) {
    name ??= encodingOf(bytes);
    decode ??= decoderOf(name);
    let decoded = decode(bytes);
    if (!encoding && name === 'utf-8' && isAscii && bytes && isLegacy(decoded)) {
      name = 'windows-1252';
      const legacy = decoderOf(name);
      decode = (more) => legacy(more).replaceAll('\ufffd', '?');
      decoded = decode(bytes);
      notes?.add('it is not UTF-8, and is read as Windows-1252. If names look wrong, give --encoding');
    }
    isAscii &&= !/[^\0-\x7f]/.test(decoded);
    decoded = heldBack + decoded;
    // A \r at the end may be the first half of \r\n.
    heldBack = bytes && decoded.endsWith('\r') ? '\r' : '';
    const text = decoded.slice(0, decoded.length - heldBack.length).replace(/\r\n?/g, '\n');
    const damaged = text.search(/[\ufffd\0]/);
    line += lineEndsIn(damaged < 0 ? text : text.slice(0, damaged));
    if (damaged >= 0)
      throw new QueuelabError(
        'input',
        `${path}:${line}: this is not ${name.toUpperCase()} text. Save the file as UTF-8${notes ? ', or give --encoding' : ''}`,
      );
    yield text;
  }
}

export function lineEndsIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Text in a code page is mostly invalid as UTF-8. Damaged UTF-8 is mostly valid. */
function isLegacy(decoded: string): boolean {
  const countOf = (pattern: RegExp): number => decoded.match(pattern)?.length ?? 0;
  return !decoded.includes('\0') && countOf(/\ufffd/g) > countOf(/[^\0-\x7f\ufffd]/g);
}

function* withEnd(chunks: Iterable<Uint8Array>): Generator<Uint8Array | undefined> {
  yield* chunks;
  yield undefined;
}

function encodingOf([first, second, third, fourth]: Uint8Array = new Uint8Array()): string {
  if ((third === 0 && fourth === 0 && (second === 0 || second === 0xfe)) || (first === 0 && second === 0))
    return 'utf-32';
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

/** For the encodings that `TextDecoder` knows. */
export function standardDecoder(encoding: string): Decode {
  const decoder = new TextDecoder(encoding);
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}
