/** Pieces of Markdown that the pages share. */

export function link(path: string): string {
  return encodeURI(path).replace(/[()#?]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

export function codeBlock(text: string): string {
  return `    ${text.replace(/\s*\n\s*/g, ' ')}`;
}

/** A study's own name, without its suite's. */
export function lastPart(id: string): string {
  return id.slice(id.lastIndexOf('/') + 1);
}
