import { describe, expect, test } from 'vitest';
import { config, lists } from '../../core/testing/configs';
import { PROBLEM_CASES, problemsIn } from '../../core/testing/problem-cases';
import {
  changeText,
  endUndoGroup,
  freshDocument,
  isDirty,
  maskNewSecrets,
  redo,
  replaceDocument,
  undo,
  useDocument,
} from './document';
import { editDocument } from './editing';

const open = (xml) => replaceDocument(freshDocument('a.xml', xml));
const state = () => useDocument.getState();

describe.each(Object.entries(PROBLEM_CASES).filter(([, { fixed }]) => fixed))(
  'each fix of %s',
  (code, { fixed }) => {
    test.each(fixed)('removes it from %s, and undo restores the bytes', (xml) => {
      const { fixes } = problemsIn(xml).find((problem) => problem.code === code);
      expect(fixes).not.toEqual([]);
      for (const { edits } of fixes) {
        open(xml);
        editDocument(edits);
        expect(
          problemsIn(state().text).filter((problem) => problem.code === code || problem.severity === 'error'),
        ).toEqual([]);
        undo();
        expect([state().text, isDirty(state())]).toEqual([xml, false]);
      }
    });
  },
);

test('changes of one group are one undo step', () => {
  open(config(''));
  for (const name of ['a', 'ab']) changeText(config(lists(name, [])), 'field');
  endUndoGroup();
  changeText(config(lists('abc', [])), 'field');
  undo();
  undo();
  expect(state().text).toBe(config(''));
  redo();
  expect(state().text).toBe(config(lists('ab', [])));
});

test('while the text has an error, the last sound version is kept for the preview', () => {
  open(config(lists('name', [])));
  changeText('<!DOCTYPE a>');
  expect([state().parsed.errors.length, state().sound.filters.length]).toEqual([1, 1]);
  open(config(lists('', [])));
  expect(state().sound).toBeUndefined();
});

test('a secret that is typed in is moved out of the text', () => {
  open(`<a><password>old</password>${config('')}</a>`);
  changeText(state().text.replace(/••••1••••/, 'new'));
  maskNewSecrets();
  expect([state().text.includes('new'), state().secrets]).toEqual([false, ['old', 'new']]);
});
