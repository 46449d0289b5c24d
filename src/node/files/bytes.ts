/** A file's bytes, piece by piece, unpacked if they are gzipped. `-` is standard input. */
import { closeSync, openSync, readSync } from 'node:fs';
import type * as Fflate from 'fflate';
import { messageOf, QueuelabError } from '../../../model/errors.js';
import { loadPackage } from '../package.js';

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

/** No piece is empty, and all but the last are large. */
export function* bytesOf(path: string): Generator<Uint8Array> {
  const chunks = rawBytes(path);
  const { value: first } = chunks.next();
  if (!first) return;
  if (first[0] !== 0x1f || first[1] !== 0x8b) {
    yield first;
    yield* chunks;
    return;
  }
  const unpacked: Uint8Array[] = [];
  const gunzip = new (loadPackage('fflate') as typeof Fflate).Gunzip(
    (piece) => piece.length > 0 && unpacked.push(piece),
  );
  for (let chunk: Uint8Array | undefined = first; chunk; ) {
    const next: Uint8Array | undefined = chunks.next().value;
    try {
      gunzip.push(chunk, !next);
    } catch {
      throw new QueuelabError('input', `${path}: this gzip file is damaged or cut short. Copy it again`);
    }
    for (const piece of unpacked.splice(0))
      for (let at = 0; at < piece.length; at += CHUNK_BYTES) yield piece.subarray(at, at + CHUNK_BYTES);
    chunk = next;
  }
}

function* rawBytes(path: string): Generator<Uint8Array, undefined> {
  let file: number | undefined;
  try {
    file = path === '-' ? 0 : openSync(path, 'r');
    for (let length = CHUNK_BYTES; length === CHUNK_BYTES; ) {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      length = 0;
      for (let more = 1; more > 0 && length < CHUNK_BYTES; length += more)
        more = readSome(file, buffer, length);
      if (length > 0) yield buffer.subarray(0, length);
    }
  } catch (error) {
    throw fileError('read', path, error);
  } finally {
    if (file) closeSync(file);
  }
}

/** A pipe may have nothing yet. */
function readSome(file: number, buffer: Uint8Array, offset: number): number {
  for (;;) {
    try {
      return readSync(file, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
