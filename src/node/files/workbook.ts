/**
 * One sheet of an .xlsx workbook as rows of text. A workbook is a zip of XML parts: a list of the sheets, the strings that
 * their cells share, the cells' styles, and each sheet's cells. The usual readers are asynchronous, and building a model is not.
 */
import { posix } from 'node:path';
import type * as Fflate from 'fflate';
import { QueuelabError } from '../../../model/errors.js';
import { suggest } from '../../../model/problems.js';
import { comparable, type Row, rowOf } from '../../data/cells.js';
import { loadPackage } from '../package.js';

type Attributes = Record<string, string>;
interface Handlers {
  open?(tag: string, attributes: Attributes): void;
  /** With the text since the last tag opened. */
  close?(tag: string, text: string): void;
}

type Scan = (part: string, handlers: Handlers) => void;
/** What a cell's style makes of its number. */
type Kind = 'date' | 'time' | 'number';

/** The most that one part may hold, unpacked. */
const MOST_BYTES = 4e8;
/** Excel's own formats for dates, and for times alone. */
const BUILT_IN = { date: [14, 15, 16, 17, 22], time: [18, 19, 20, 21, 45, 46, 47] };

export function workbookRows(
  path: string,
  bytes: Uint8Array,
  sheet: string | number | undefined,
  notes: Set<string>,
): Row[] {
  const scan: Scan = (part, handlers) => scanPart(path, bytes, part, handlers);
  const sheets: Attributes[] = [];
  const targets: Attributes[] = [];
  let epoch = Date.UTC(1899, 11, 30);
  scan('xl/workbook.xml', {
    open(tag, attributes) {
      if (tag === 'sheet' && !attributes.state?.includes('idden')) sheets.push(attributes);
      if (/^(1|true)$/.test(attributes.date1904)) epoch = Date.UTC(1904, 0, 1);
    },
  });
  if (sheets.length === 0)
    throw new QueuelabError(
      'input',
      `${path}: this is a zip file, but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV`,
    );
  scan('xl/_rels/workbook.xml.rels', { open: (_, attributes) => targets.push(attributes) });
  const partOf = (isIt: (target: Attributes) => boolean): string =>
    posix.resolve('/xl', targets.find(isIt)?.Target ?? 'none').slice(1);

  const names = sheets.map(({ name }) => name);
  const chosen =
    sheet === undefined
      ? sheets[0]
      : (sheets.find(({ name }) => comparable(name) === comparable(String(sheet))) ??
        sheets[Number(sheet) - 1]);
  if (!chosen)
    throw new QueuelabError(
      'input',
      `${path}: there is no sheet "${sheet}". ${suggest(String(sheet), names)}`,
    );
  if (sheet === undefined && sheets.length > 1)
    notes.add(`only the sheet "${chosen.name}" is read. --sheet chooses among ${names.join(', ')}`);

  const strings = stringsIn(
    scan,
    partOf(({ Type }) => Type?.endsWith('/sharedStrings')),
  );
  const kinds = kindsIn(
    scan,
    partOf(({ Type }) => Type?.endsWith('/styles')),
  );
  const id = Object.entries(chosen).find(([key]) => key.endsWith(':id'))?.[1];
  const rows = rowsIn(
    scan,
    partOf(({ Id }) => Id === id),
    ({ t: type, s: style = '0' }, value) => {
      if (type === 's') return strings[Number(value)] ?? '';
      if (type === 'b') return String(value === '1');
      return type && type !== 'n' ? value : shown(value, kinds[Number(style)], epoch);
    },
  );
  const indent = rows.reduce((least, row) => Math.min(least, row.cells.findIndex(Boolean)), Infinity);
  return rows
    .filter(({ cells }) => cells.length > 0)
    .map((row) => ({ ...row, cells: row.cells.slice(Math.max(0, indent)) }));
}

/** The strings that cells name by number, without their guides to pronunciation. */
function stringsIn(scan: Scan, part: string): string[] {
  const strings: string[] = [];
  let isPhonetic = false;
  scan(part, {
    open(tag) {
      if (tag === 'si') strings.push('');
      isPhonetic = tag === 'rPh' || (isPhonetic && tag === 't');
    },
    close(tag, text) {
      if (tag === 't' && !isPhonetic) strings[strings.length - 1] += text;
    },
  });
  return strings;
}

/** The kind of each style that cells name by number. */
function kindsIn(scan: Scan, part: string): Kind[] {
  const kinds: Kind[] = [];
  const formats: Attributes = {};
  let isOfCells = false;
  scan(part, {
    open(tag, { numFmtId, formatCode }) {
      if (tag === 'numFmt') formats[numFmtId] = formatCode;
      isOfCells ||= tag === 'cellXfs';
      if (tag === 'xf' && isOfCells) kinds.push(kindOf(Number(numFmtId), formats[numFmtId]));
    },
  });
  return kinds;
}

/** The rows of a sheet that hold anything. `textOf` reads a cell's stored value. */
function rowsIn(scan: Scan, part: string, textOf: (cell: Attributes, value: string) => string): Row[] {
  const rows: Row[] = [];
  let [cells, line, cell, column]: [string[], number, Attributes, number] = [[], 0, {}, 0];
  scan(part, {
    open(tag, attributes) {
      if (tag === 'row') [cells, line, column] = [[], Number(attributes.r ?? line + 1), -1];
      if (tag !== 'c') return;
      cell = attributes;
      column = cell.r ? columnOf(cell.r) : column + 1;
      while (cells.length <= Math.min(column, 16_384)) cells.push('');
    },
    close(tag, text) {
      if (tag === 't') cells[column] += text;
      if (tag === 'v') cells[column] = textOf(cell, text);
      if (tag === 'row' && cells.some(Boolean)) rows.push(rowOf(cells, line));
    },
  });
  return rows;
}

/** The index of the column of an address such as AB12. */
function columnOf(address: string): number {
  return (
    [...address.replace(/\d/g, '')].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) - 1
  );
}

function kindOf(id: number, code = ''): Kind {
  const letters = code.replace(/"[^"]*"|\\.|\[[^\]hms]*\]|\[\w{3,}\]/gi, '');
  return BUILT_IN.date.includes(id) || /[dy]/i.test(letters)
    ? 'date'
    : BUILT_IN.time.includes(id) || /[hs]/i.test(letters)
      ? 'time'
      : 'number';
}

/** A date or a time is a number of days, which only its format tells from any other. */
function shown(text: string, kind: Kind | undefined, epoch: number): string {
  const milliseconds = Math.round(Number(text) * 86_400_000);
  if (kind === 'date' && Math.abs(milliseconds) < 1e15)
    return new Date(epoch + milliseconds).toISOString().replace(/(T00:00:00.000)?Z/, '');
  if (kind !== 'time' || !(milliseconds >= 0)) return text;
  return `${Math.floor(milliseconds / 3_600_000)}${new Date(milliseconds % 3_600_000).toISOString().slice(13, -1)}`;
}

function scanPart(path: string, bytes: Uint8Array, part: string, { open, close }: Handlers): void {
  const { unzipSync, strFromU8 } = loadPackage('fflate') as typeof Fflate;
  try {
    const { [part]: xml } = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (name === part && originalSize > MOST_BYTES)
          throw new QueuelabError('limit', `${path}: the sheet is too large. Save it as CSV`);
        return name === part;
      },
    });
    if (!xml) return;
    const local = (name: string): string => name.slice(name.indexOf(':') + 1);
    const parser = new (loadPackage('saxen').Parser)();
    let text = '';
    type Decode = (text: string) => string;
    parser.on('openTag', (name: string, attributes: () => Attributes, decode: Decode) => {
      text = '';
      open?.(
        local(name),
        Object.fromEntries(Object.entries(attributes() || {}).map(([key, value]) => [key, decode(value)])),
      );
    });
    parser.on('text', (more: string, decode: Decode) => {
      text += decode(more);
    });
    parser.on('closeTag', (name: string) => close?.(local(name), text));
    parser.parse(strFromU8(xml));
  } catch (error) {
    throw error instanceof QueuelabError
      ? error
      : new QueuelabError('input', `${path}: this workbook is damaged. Save it again, or as CSV`);
  }
}
