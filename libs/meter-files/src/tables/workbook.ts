import { posix } from 'node:path';
import { quote } from '#domain';
import type { ZipContents } from '../files/archives';
import { decodeText } from '../files/text';
import { childOf, childrenOf, readXml, type XmlElement } from '../files/xml';
import { FileError, Inspection } from '../inspection';
import { isBlank, type Row, type Sheet } from './sheet';
import { cellText, type Lookups, stringOf, stylesOf } from './workbook-cells';

/** A row's one number holds its sheet too. Excel has half as many rows. */
const LINES_PER_SHEET = 2 ** 21;
const MOST_SHEETS = 2000;
const MOST_COLUMNS = 16_384;

/** The visible sheets of an .xlsx file. */
export async function openWorkbook(parts: ZipContents, inspection: Inspection): Promise<Sheet[]> {
  inspection.understanding.format.push('xlsx');
  const workbook = await readWhole(parts, 'xl/workbook.xml');
  const relations = childrenOf(await readWhole(parts, 'xl/_rels/workbook.xml.rels'), 'Relationship');
  const pathOf = (fits: (attributes: XmlElement['attributes']) => boolean): string | undefined => {
    const target = relations.find(({ attributes }) => fits(attributes))?.attributes.Target;
    return target && posix.resolve('/xl', target).slice(1);
  };
  const [stringsPath, stylesPath] = ['/sharedStrings', '/styles'].map((type) =>
    pathOf(({ Type = '' }) => Type.endsWith(type)),
  );

  const strings: string[] = [];
  for await (const items of stringsPath ? readPart(parts, stringsPath, 'si') : []) {
    for (const item of items) strings.push(stringOf(item));
  }
  const lookups: Lookups = {
    strings,
    styles: stylesPath ? stylesOf(await readWhole(parts, stylesPath)) : [],
    countsFrom1904: ['1', 'true'].includes(childOf(workbook, 'workbookPr')?.attributes.date1904 ?? ''),
  };

  const sheets = childrenOf(workbook, 'sheets', 'sheet').map(({ attributes }) => attributes);
  if (sheets.length > MOST_SHEETS) throw new FileError(`a workbook may have ${MOST_SHEETS} sheets`);
  inspection.placeOf = (line) =>
    `sheet ${quote(sheets[Math.floor(line / LINES_PER_SHEET)]?.name ?? '')}, row ${line % LINES_PER_SHEET}`;

  return sheets.flatMap(({ name = '', id, state = 'visible' }, index) => {
    if (state === 'visible') {
      const rows = readPart(parts, pathOf(({ Id }) => Id === id) ?? name, 'row');
      return { name, isSparse: true, batches: readRows(rows, lookups, index * LINES_PER_SHEET) };
    }
    inspection.warn(`sheet ${quote(name)} is hidden, and is not read`);
    return [];
  });
}

async function* readRows(
  elements: AsyncIterable<XmlElement[]>,
  lookups: Lookups,
  firstLine: number,
): AsyncGenerator<Row[]> {
  let number = 0;
  for await (const batch of elements) {
    yield batch.flatMap((row) => {
      number = Number(row.attributes.r ?? number + 1);
      if (!(number >= 1 && number < LINES_PER_SHEET)) throw damaged(`a row has the number ${number}`);
      const cells: string[] = [];
      for (const cell of childrenOf(row, 'c')) {
        const column = columnOf(cell.attributes.r) ?? cells.length;
        while (cells.length < column) cells.push('');
        cells[column] = cellText(cell, lookups);
      }
      return isBlank(cells) ? [] : [{ line: firstLine + number, cells }];
    });
  }
}

/** From 0, of an address such as `AB12`. */
function columnOf(address = ''): number | undefined {
  const letters = /^[A-Z]+/.exec(address)?.[0];
  if (letters === undefined) return undefined;
  const column = Array.from(letters).reduce((all, letter) => all * 26 + parseInt(letter, 36) - 9, 0);
  if (column > MOST_COLUMNS) throw damaged(`a cell has the address ${quote(address)}`);
  return column - 1;
}

async function* readPart(parts: ZipContents, path: string, name: string): AsyncGenerator<XmlElement[]> {
  for await (const elements of parse(parts, path, (element) => element.name === name)) {
    yield elements.filter((element) => element.name === name);
  }
}

async function readWhole(parts: ZipContents, path: string): Promise<XmlElement | undefined> {
  let root: XmlElement | undefined;
  for await (const elements of parse(parts, path, () => false)) root ??= elements[0];
  return root;
}

function parse(
  parts: ZipContents,
  path: string,
  isWanted: (element: XmlElement) => boolean,
): AsyncGenerator<XmlElement[]> {
  const bytes = parts.get(path);
  if (bytes === undefined) throw damaged(`it lacks its part ${quote(path)}`);
  return readXml(decodeText(bytes(), new Inspection()), isWanted);
}

function damaged(how: string): FileError {
  return new FileError(`the workbook is damaged: ${how}`);
}
