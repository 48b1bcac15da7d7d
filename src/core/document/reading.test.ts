import { expect, test } from 'vitest';
import { NEW_FILE_FORMAT } from '../xml/file-format';
import { readText } from './reading';

test('an export that is given as a config is refused as such', () => {
  expect(() => readText('dn: CN=a,DC=x\n', NEW_FILE_FORMAT)).toThrow(/directory export/);
});
