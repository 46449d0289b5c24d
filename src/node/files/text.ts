/** Text files, in any code page. */
import type Iconv from 'iconv-lite';
import { QueuelabError } from '../../../model/errors.js';
import { grouped } from '../../../model/numbers.js';
import { type Decode, standardDecoder, textChunks } from '../../data/text.js';
import { loadPackage } from '../package.js';
import { bytesOf } from './bytes.js';

export function readText(path: string, maxCharacters: number): string {
  let text = '';
  for (const chunk of textChunks(path, bytesOf(path), decoderOf)) {
    text += chunk;
    if (text.length > maxCharacters)
      throw new QueuelabError(
        'limit',
        `${path} is longer than the limit of ${grouped(maxCharacters)} characters. Shorten it`,
      );
  }
  return text;
}

export function decoderOf(encoding: string): Decode {
  if (/^utf-(8|16le|16be)$/i.test(encoding)) return standardDecoder(encoding);
  const iconv = loadPackage('iconv-lite') as typeof Iconv;
  if (!iconv.encodingExists(encoding))
    throw new QueuelabError(
      'input',
      `--encoding: "${encoding}" is not known. Give one such as windows-1252, shift_jis or gbk`,
    );
  const decoder = iconv.getDecoder(encoding);
  return (bytes) => (bytes ? decoder.write(Buffer.from(bytes)) : (decoder.end() ?? ''));
}
