import { expect, test } from 'vitest';
import { isError } from '../config/problem';
import { readConfig } from '../config/read';
import { previewOf } from '../testing/configs';
import { PROBLEM_CASES } from '../testing/problem-cases';
import { runChecks } from './check';
import { CheckContext } from './context';
import { ranked } from './precedence';
import { CHECKS } from './table';

const isValid = (xml) => readConfig(xml).integrations?.[0].problems.some(isError) === false;
const CASES = Object.values(PROBLEM_CASES).flatMap(({ fixed = [], unfixed = [], quiet, directory }) =>
  [...fixed, ...unfixed, ...quiet].filter(isValid).map((xml) => [xml, directory]),
);

test('every check that wins over another is in the table', () => {
  const listed = CHECKS.map(({ check }) => check);
  expect(CHECKS.flatMap(({ losesTo = [] }) => losesTo).filter((check) => !listed.includes(check))).toEqual(
    [],
  );
});

test.each(CASES)(
  'the order of the table decides nothing, and no test is blamed twice, in %s',
  (xml, directory) => {
    const preview = previewOf(xml, directory);
    const [forwards, backwards] = [CHECKS, CHECKS.toReversed()].map((rows) =>
      [...runChecks(ranked(rows), new CheckContext(preview.plan, preview))].flat(),
    );
    const messages = (problems) => problems.map(({ message }) => message).sort();
    expect(messages(backwards)).toEqual(messages(forwards));
    const atTests = forwards.filter(
      ({ span, code }) => xml[span.start] === '(' && code !== 'ldap-nonstandard',
    );
    expect(new Set(atTests.map(({ span }) => span.start)).size).toBe(atTests.length);
  },
);
