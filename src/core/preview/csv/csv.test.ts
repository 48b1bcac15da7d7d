import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { SEEDED } from '../../testing/arbitraries';
import { csv } from './csv';

const UNSAFE = /^\s*[=+\-@＝＋－＠]|^[\t\r]|^\s*[\d.][\d\s.,:/%eE+-]*$|^(?:true|false)$/i;
const cell = fc.string({ unit: fc.constantFrom(...'aé1.e ,;"\'=-＠\t\r\n\ufeff', 'TRUE'), maxLength: 4 });

test('the text is what papaparse writes, after the mark for Excel', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell, cell)), (rows) => {
      const header = ['a', 'b', 'c'];
      const chunks = csv(header, Int32Array.from(rows.keys()), (row) => rows[row]);
      expect([...chunks].join('')).toBe(
        `\ufeff${Papa.unparse([header, ...rows], { escapeFormulae: UNSAFE })}\r\n`,
      );
    }),
    { ...SEEDED, numRuns: 500 },
  );
});
