import { expect, test } from 'vitest';
import { loadDraft, loadPreferences } from './formats';

// Version 1, as users have it stored. These must load in every later release: add cases, and never change these.
const DRAFT_1 = {
  version: 1,
  changedAt: 1_800_000_000_000,
  name: 'a.xml',
  format: { encoding: 'UTF-16LE', bom: true },
  text: '<filters> </filters>',
  openedText: '<filters/>',
  savedText: '<filters/>',
  integrationIndex: 0,
  isSample: false,
};
const PREFERENCES_1 = {
  version: 1,
  timeZone: 'Asia/Tokyo',
  readings: { missing: 'drop', conflict: 'nearest', wildcard: 'literal' },
  maxLostPercent: 5,
  maxLostUsers: 50,
};

test('version 1 loads whole', () => {
  expect(loadDraft(DRAFT_1)).toEqual(DRAFT_1);
  expect({ version: 1, ...loadPreferences(PREFERENCES_1) }).toEqual(PREFERENCES_1);
});

test('what a later release wrote is refused as such', () => {
  expect(() => loadDraft({ ...DRAFT_1, version: 99 })).toThrow(/newer/);
  expect(() => loadPreferences({ ...PREFERENCES_1, version: 99 })).toThrow(/newer/);
});

test.each([null, 'text', { ...DRAFT_1, text: 5 }, { ...DRAFT_1, format: { encoding: 'GBK', bom: false } }])(
  '%j is a damaged draft',
  (stored) => {
    expect(() => loadDraft(stored)).toThrow(/damaged/);
  },
);

test.each([{ timeZone: 'Mars/Olympus' }, { readings: {} }, { maxLostUsers: -1 }])(
  '%j makes settings damaged',
  (change) => {
    expect(() => loadPreferences({ ...PREFERENCES_1, ...change })).toThrow(/damaged/);
  },
);
