import { describe, expect, test } from 'vitest';
import { draftOf, loadDraft, restoreDraft } from '../document/draft';
import { changeText } from '../document/history';
import { recover } from '../document/recovery';
import { config, lists } from '../testing/configs';
import { fixture } from '../testing/directories';
import { documentOf, nextChance, savedXml } from '../testing/documents';
import { NEW_FILE_FORMAT } from '../xml/file-format';
import { loadPreferences, storedPreferences } from './preferences';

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

const PREFERENCES_2 = { ...PREFERENCES_1, version: 2, ruledOut: ['missing=pass', 'conflict=cancel'] };

test('version 1 loads whole', () => {
  expect(loadDraft(DRAFT_1)).toEqual(DRAFT_1);
  expect({ version: 1, ...loadPreferences(PREFERENCES_1) }).toEqual({ ...PREFERENCES_1, ruledOut: [] });
});

test('settings of version 2 keep what is ruled out', () => {
  expect(JSON.parse(storedPreferences(loadPreferences(PREFERENCES_2)))).toEqual(PREFERENCES_2);
});

test.each([undefined, 'missing=pass', ['missing=maybe'], [null]])(
  '%j is no list of ruled-out values',
  (ruledOut) => {
    expect(() => loadPreferences({ ...PREFERENCES_2, ruledOut })).toThrow(/damaged/);
  },
);

test('what a later release wrote is refused as such', () => {
  expect(() => loadDraft({ ...DRAFT_1, version: 99 })).toThrow(/newer/);
  expect(() => loadPreferences({ ...PREFERENCES_1, version: 99 })).toThrow(/newer/);
});

test.each([null, 'text', { ...DRAFT_1, text: 5 }, { ...DRAFT_1, format: { encoding: 'Morse', bom: false } }])(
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

describe('what was released', () => {
  const released = (name) => JSON.parse(fixture(`released/${name}.json`));
  const restored = (stored) => restoreDraft(loadDraft(stored), nextChance());
  const ORIGINAL = fixture('released/AtHocDataIntegration.config').toString();

  test.each([1, 2])('opens whole: the settings of version %i', (version) => {
    const stored = released(`settings-v${version}`);
    expect(JSON.parse(storedPreferences(loadPreferences(stored)))).toEqual({
      ruledOut: [],
      ...stored,
      version: 2,
    });
  });

  test.each([1, 2])('opens whole: a draft of version %i', (version) => {
    const stored = released(`draft-v${version}`);
    const document = restored(stored);
    expect({ ...draftOf(document, stored.changedAt), version }).toEqual(stored);
    expect(savedXml(document)).toBe(stored.text);
  });

  test.each([1, 2])(
    'opens whole: a draft of version %i, which gets its secrets from its original',
    (version) => {
      const stored = released(`draft-v${version}-secrets`);
      const draft = restored(stored);
      expect([draft.awaitsOriginal, draft.parsed.errors]).toEqual([true, []]);
      const { kind, document } = recover(draft, documentOf(ORIGINAL));
      const secrets = ORIGINAL.match(/placeholder-\d/g);
      expect(stored.text).not.toBe(stored.savedText);
      expect([kind, savedXml(document)]).toEqual([
        'same file',
        stored.text.replace(/•+\d+•+/g, () => secrets.shift()),
      ]);
    },
  );

  // Each row has a secret, and what version 2 stored of it where that differs.
  test.each([
    ['<param name="password">hunter2</param>'],
    ['<password2>hunter2</password2><passwordEncrypted>hunter2</passwordEncrypted>'],
    ['<password><value>hunter2</value></password>', '<password>••••7••••</password>'],
    [
      '<password>\n<iv>1</iv>\n<value>hunter2</value>\n</password>',
      '<password>\n••••7••••\n<value>hunter2</value>\n</password>',
    ],
    [
      '<password>\n<data>\nhunter2\n</data>\n</password>',
      '<password>\n••••7••••\nhunter2\n</data>\n</password>',
    ],
    [
      '<secrets><pwd>a</pwd><key>hunter2</key></secrets>',
      '<secrets><pwd>••••7••••</pwd><key>hunter2</key></secrets>',
    ],
  ])('a draft of version 2 with %j opens whole, with that hidden', (...forms) => {
    const [secret, asStored = secret] = forms;
    const file = (secrets, filters) => `<a>${secrets}${config(filters)}</a>`;
    const [text, opened] = [lists('name', ['Sales']), ''].map((filters) => file(asStored, filters));
    const draft = restored({ ...released('draft-v2'), text, openedText: opened, savedText: opened });
    expect(JSON.stringify([draft.text, draftOf(draft, 0)])).not.toContain('hunter2');
    expect([draft.awaitsOriginal, draft.parsed.errors]).toEqual([asStored !== secret, []]);
    const { kind, document } = recover(draft, documentOf(file(secret, '')));
    expect([kind, savedXml(document)]).toEqual(['same file', file(secret, lists('name', ['Sales']))]);
  });

  test('gets placeholders that no other draft has', () => {
    const [one, other] = [1, 2].map(
      () => recover(restored(released('draft-v1-secrets')), documentOf(ORIGINAL)).document,
    );
    expect(() => savedXml(changeText(one, other.text))).toThrow(/another file/);
  });

  test("has its secrets in .NET's style hidden, and loses none", () => {
    const file = (secret, filters) =>
      `<a><add key="Pwd" value="${secret}"/><b c="Password=hunter2"/>${config(filters)}</a>`;
    const text = file('hunter3', lists('name', []));
    const document = restored({
      ...DRAFT_1,
      format: NEW_FILE_FORMAT,
      text,
      openedText: file('hunter2', ''),
      savedText: file('hunter2', ''),
    });
    expect(JSON.stringify(draftOf(document, 0))).not.toContain('hunter');
    expect([document.awaitsOriginal, savedXml(document)]).toEqual([false, text]);
  });
});
