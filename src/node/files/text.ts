/** Text files in UTF-8 or UTF-16, with or without a byte-order mark, and with any line ends. */
import { closeSync, openSync, readSync } from 'node:fs';
import { messageOf, QueuelabError } from '../../../model/errors.js';
import { grouped } from '../../../model/numbers.js';

const CHUNK_BYTES = 1 << 16;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'a part of the path is not a folder. Check the path',
  EEXIST: 'a file stands where a folder is needed. Check the path',
  EISDIR: 'it is a folder. Name a file in it',
  EACCES: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full. Free some space',
};

export function fileError(verb: 'read' | 'write', path: string, error: unknown): QueuelabError {
  return new QueuelabError(
    'input',
    `cannot ${verb} ${path}: ${REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}`,
  );
}

/** A file's text, piece by piece, with every line end as \n. */
export function* textChunks(path: string): Generator<string> {
  let decoder: TextDecoder | undefined;
  let line = 1;
  let heldBack = '';
  for (const bytes of byteChunks(path)) {
    decoder ??= new TextDecoder(detectEncoding(bytes));
    const decoded = heldBack + decoder.decode(bytes, { stream: bytes.length > 0 });
    // A \r at the end may be the first half of \r\n.
    heldBack = bytes.length > 0 && decoded.endsWith('\r') ? '\r' : '';
    const text = decoded.slice(0, decoded.length - heldBack.length).replace(/\r\n?/g, '\n');
    const damaged = Math.max(text.indexOf('\ufffd'), text.indexOf('\0'));
    for (
      let at = text.indexOf('\n');
      at >= 0 && (damaged < 0 || at < damaged);
      at = text.indexOf('\n', at + 1)
    )
      line++;
    if (damaged >= 0)
      throw new QueuelabError(
        'input',
        `${path}:${line}: this is not ${decoder.encoding.toUpperCase()} text. Save the file as UTF-8`,
      );
    yield text;
  }
}

export function readText(path: string, maxCharacters: number): string {
  let text = '';
  for (const chunk of textChunks(path)) {
    text += chunk;
    if (text.length > maxCharacters)
      throw new QueuelabError(
        'limit',
        `${path} is longer than the limit of ${grouped(maxCharacters)} characters. Shorten it`,
      );
  }
  return text;
}

/** The last chunk is empty. Each is only valid until the next. */
function* byteChunks(path: string): Generator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    for (let length = 1; length > 0; ) {
      length = readSync(file, buffer);
      yield buffer.subarray(0, length);
    }
  } catch (error) {
    throw fileError('read', path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}
