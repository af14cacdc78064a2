import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { CsvSplitter } from './csv-splitter.js';

describe('CsvSplitter', () => {
  it('gives back the cells that csv-stringify wrote, and their lines, wherever the text is cut', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a",;\n\r'), maxLength: 5 });
    const table = fc.array(fc.array(cell, { maxLength: 3 }).map((cells) => [...cells, 'last']));
    fc.assert(
      fc.property(table, fc.constantFrom('\n', '\r\n', '\r'), (rows, lineEnd) => {
        const write = (some: string[][]) => stringify(some, { record_delimiter: lineEnd, quoted_match: /[\r\n]/ });
        const splitter = new CsvSplitter(',');
        const pieces = write(rows).match(/\r\n|./gs) ?? [];
        const found = [...pieces.flatMap((piece) => [...splitter.take(piece, false)]), ...splitter.take('', true)];
        expect(found).toEqual(
          rows.map((cells, i) => ({ cells, line: write(rows.slice(0, i)).split(/\r\n?|\n/).length })),
        );
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});
