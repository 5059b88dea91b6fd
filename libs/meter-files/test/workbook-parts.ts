const relation = (id, type, target) => `<Relationship Id="${id}" Type="relationships/${type}" Target="${target}"/>`;
export const sheetRow = (...texts) =>
  `<row>${texts.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join('')}</row>`;

/** The parts of a workbook, for `zipOf`, with what only Excel itself writes. */
export const workbookParts = (rows, { properties = '', strings = '', sheets = '' } = {}) => ({
  'xl/workbook.xml': `<workbook xmlns:r="r">${properties}<sheets><sheet name="7月" r:id="a"/>${sheets}</sheets></workbook>`,
  'xl/_rels/workbook.xml.rels': `<Relationships>${relation('a', 'worksheet', '/xl/one.xml')}${relation('b', 'sharedStrings', 'texts.xml')}${relation('c', 'styles', 'styles.xml')}</Relationships>`,
  'xl/styles.xml':
    '<styleSheet><numFmts><numFmt numFmtId="170" formatCode="0.0&quot; kWh&quot;;[Red]0"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="170"/></cellXfs></styleSheet>',
  'xl/texts.xml': `<sst>${strings}</sst>`,
  'xl/one.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
});
