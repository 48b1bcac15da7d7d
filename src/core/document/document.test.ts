import { describe, expect, test } from 'vitest';
import { config, integrationOf, lists } from '../testing/configs';
import { documentOf, integrationsIn, retyped, savedXml, WHOLE } from '../testing/documents';
import { PROBLEM_CASES, problemsIn } from '../testing/problem-cases';
import { chooseIntegration, isDirty } from './document';
import { editDocument, hierarchyOf, withFiltersOf } from './editing';
import { changeText, endUndoGroup, redo, undo } from './history';

describe.each(Object.entries(PROBLEM_CASES).filter(([, { fixed }]) => fixed))(
  'each fix of %s',
  (code, { fixed }) => {
    test.each(fixed)('removes it from %s, and undo restores the bytes', (xml) => {
      const { fixes } = problemsIn(xml).find((problem) => problem.code === code);
      expect(fixes).not.toEqual([]);
      for (const { edits } of fixes) {
        const edited = editDocument(documentOf(xml), edits);
        expect(
          problemsIn(edited.text).filter((problem) => problem.code === code || problem.severity === 'error'),
        ).toEqual([]);
        expect([undo(edited).text, isDirty(undo(edited))]).toEqual([xml, false]);
      }
    });
  },
);

test('changes of one group are one undo step', () => {
  let document = documentOf(config(''));
  for (const name of ['a', 'ab']) document = changeText(document, config(lists(name, [])), 'field');
  document = undo(undo(changeText(endUndoGroup(document), config(lists('abc', [])), 'field')));
  expect([document.text, redo(document).text]).toEqual([config(''), config(lists('ab', []))]);
});

test('while the text has an error, the last valid version is kept for the preview', () => {
  const { parsed, lastValid } = changeText(documentOf(config(lists('name', []))), '<!DOCTYPE a>');
  expect([parsed.errors.length, lastValid.filters.length]).toEqual([1, 1]);
  expect(documentOf(config(lists('', []))).lastValid).toBeUndefined();
});

test('an edit that takes the file past a limit is refused', () => {
  const path = Array(100).fill('a');
  expect(() => editDocument(documentOf(config('')), [{ kind: 'add-node', path }])).toThrow(/100 levels/);
});

test('the choice and its baseline stay with an integration when the one before it is removed', () => {
  const second = chooseIntegration(documentOf(WHOLE), 1);
  const after = retyped(second, integrationsIn(second.text)[0], '');
  expect([after.integrationIndex, after.parsed.errors, after.baseline]).toEqual([0, [], second.baseline]);
  expect(undo(after).parsed.integration.rootDn).toBe(second.baseline.rootDn);
});

test('filters go into one integration, which keeps its transforms, and all other bytes stay', () => {
  const target = WHOLE.replaceAll('\n', '\r\n');
  const source = documentOf(`${lists('sn', ['x'])}\n${lists('cn', [])}`);
  const result = savedXml(withFiltersOf(source, chooseIntegration(documentOf(target), 1)));
  const [before, after] = [integrationOf(target, 1), integrationOf(result, 1)];
  expect([after.filters.map(({ spec }) => spec.target), after.transforms.length]).toEqual([['sn', 'cn'], 1]);
  expect(result.slice(0, after.root.span.start) + result.slice(after.root.span.end)).toBe(
    target.slice(0, before.root.span.start) + target.slice(before.root.span.end),
  );
  expect(result).not.toMatch(/[^\r]\n/);
});

test('an exported hierarchy holds no secret, and goes back to the same bytes', () => {
  const commented = documentOf(WHOLE.replace('<filters>', '$&<!-- <password>hunter2</password> -->'));
  expect(hierarchyOf(commented)).not.toMatch(/hunter2|placeholder|dc1|•/);
  expect(savedXml(withFiltersOf(documentOf(hierarchyOf(documentOf(WHOLE))), documentOf(WHOLE)))).toBe(WHOLE);
});
