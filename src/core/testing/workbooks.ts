import { strToU8, zipSync } from 'fflate';

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** The XML for rows of up to 26 cells. An object is a cell's attributes and content as they stand. */
export function sheetData(rows) {
  const cellXml = (cell, place) => {
    if (typeof cell === 'object') return `<c r="${place}"${cell.attributes ?? ''}>${cell.xml}</c>`;
    if (typeof cell === 'number') return `<c r="${place}"><v>${cell}</v></c>`;
    return cell ? `<c r="${place}" t="inlineStr"><is><t>${escaped(cell)}</t></is></c>` : '';
  };
  const rowXml = (cells, row) =>
    cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + row)).join('');
  return rows.map((cells, at) => `<row r="${at + 1}">${rowXml(cells, at + 1)}</row>`).join('');
}

/** An .xlsx file from `{ 'Sheet name': rows }`. A sheet may also be given as the XML of its rows. */
export function workbook(sheets) {
  const each = (xml) =>
    Object.keys(sheets)
      .map((name, at) => xml(at + 1, name))
      .join('');
  const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets>${each((id, name) => `<sheet name="${name}" sheetId="${id}" r:id="r${id}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((id) => `<Relationship Id="r${id}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${id}.xml"/>`)}</Relationships>`,
  };
  Object.values(sheets).forEach((rows, at) => {
    const data = typeof rows === 'string' ? rows : sheetData(rows);
    files[`xl/worksheets/sheet${at + 1}.xml`] = `<worksheet><sheetData>${data}</sheetData></worksheet>`;
  });
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}
