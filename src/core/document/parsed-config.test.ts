import { expect, test } from 'vitest';
import { NEW_FILE_FORMAT } from '../xml/file-format';
import { readText } from './parsed-config';

test.each(['dn: CN=a,DC=x\n', '<Objs Version="1.1.0.1"/>'])('%j is refused as an export', (text) => {
  expect(() => readText(text, NEW_FILE_FORMAT)).toThrow(/directory export/);
});
