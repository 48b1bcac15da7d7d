import { expect, test } from 'vitest';
import { formatGuid, formatSid, parseGuid, parseSid } from './identifiers';
import { toHex } from '../syntax/octets';

test.each([
  ['7e3b2a5b-216b-4e69-b9bb-a7320a6cf9e8', '5b2a3b7e6b21694eb9bba7320a6cf9e8', parseGuid, formatGuid],
  [
    'S-1-5-21-2496147944-1893699855-4220529751-1586',
    '010500000000000515000000e831c8940f91df70572c90fb32060000',
    parseSid,
    formatSid,
  ],
])('%s is the bytes that a server holds', (text, hex, parse, format) => {
  expect([toHex(parse(text)), toHex(parse(text.toUpperCase())), format(Buffer.from(hex, 'hex'))]).toEqual([
    hex,
    hex,
    text,
  ]);
});
