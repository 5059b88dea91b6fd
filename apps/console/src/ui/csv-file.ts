import Papa from 'papaparse';

/** For Excel: with the mark by which it knows UTF-8, and no text that it would take for a formula. */
export function csvFile(rows: readonly (readonly (string | number)[])[]): Blob {
  return new Blob([`\uFEFF${Papa.unparse([...rows], { escapeFormulae: true })}\r\n`], { type: 'text/csv' });
}
