import { counted } from '../../text/words';
import type { Expectation, Score } from './score';

/** What to ask before saving a config that does not meet a list. */
export function listQuestion(
  expectation: Expectation,
  { broken, misfits, switchedOff = '' }: Score,
): { title: string; message: string } | undefined {
  if (broken + misfits === 0) return undefined;
  const list = `your list of those who must${expectation === 'synced' ? '' : ' not'} be synced`;
  const unchecked =
    misfits > 0
      ? `On ${list}, ${counted(misfits, 'row')} could not be checked. Each is not found, ambiguous or in conflict.`
      : '';
  if (broken === 0) return { title: 'Some rows of a list could not be checked', message: unchecked };
  return {
    title: `${counted(broken, 'person', 'people')} on your list would ${expectation === 'synced' ? 'not ' : ''}be synced`,
    message: [`This config does not meet ${list}.`, switchedOff, unchecked].filter(Boolean).join(' '),
  };
}
