import { expect, test } from 'vitest';
import { documentOf, integrationsIn, reloaded, retyped, savedXml, WHOLE } from '../testing/documents';
import { markSaved } from './document';
import { recover } from './recovery';

const secretOf = (element) => new RegExp(`(?<=<${element}[^>]*>)[^<]+`);
const [PASSWORD, CLIENT_SECRET] = ['password', 'clientSecret'].map(secretOf);
const TRANSFORMS = /\s*<transforms>[^]*?<\/transforms>/;
const slightlyChanged = (xml) => xml.replace('nightly', 'hourly').replace('placeholder-2', 'rotated');
const recovered = (document, xml) => recover(reloaded(document), documentOf(xml));

test('secrets that were typed before a reload are asked for again, each in its own place', () => {
  const changed = retyped(retyped(documentOf(WHOLE), PASSWORD, 'first'), CLIENT_SECRET, 'second');
  const half = retyped(recovered(changed, WHOLE).document, CLIENT_SECRET, 'second');
  expect(() => savedXml(half)).toThrow(/typed before the page was reloaded/);
  expect(savedXml(retyped(half, PASSWORD, 'first'))).toBe(savedXml(changed));
});

test('a secret that was saved comes back from the saved file', () => {
  const changed = retyped(documentOf(WHOLE), PASSWORD, 'first');
  const edited = retyped(markSaved(changed, changed), 'Web Team', 'Web');
  const { kind, document } = recovered(edited, savedXml(changed));
  expect([kind, savedXml(document)]).toEqual(['same file', savedXml(edited)]);
});

test('a secret that is typed before the original is given stays', () => {
  const draft = retyped(reloaded(retyped(documentOf(WHOLE), 'Web Team', 'Web')), CLIENT_SECRET, 'new');
  expect(savedXml(recover(draft, documentOf(WHOLE)).document)).toBe(
    WHOLE.replace('Web Team', 'Web').replace(CLIENT_SECRET, 'new'),
  );
});

test.each([
  ['removed transforms', TRANSFORMS, ''],
  ['a changed value', 'Web Team', 'Web'],
])('a changed original gets the hierarchy exactly as it was edited: %s', (_, ...edit) => {
  const recovery = recovered(retyped(documentOf(WHOLE), ...edit), slightlyChanged(WHOLE));
  expect(recovery).toMatchObject({ kind: 'changed file', losesEdits: false, replacesChanges: false });
  expect(savedXml(recovery.document)).toBe(slightlyChanged(WHOLE).replace(...edit));
});

test('a secret in a comment among the filters survives that', () => {
  const xml = WHOLE.replace('<filters>', '$&<!-- <password>hunter2</password> -->');
  const { document } = recovered(retyped(documentOf(xml), 'DB Servers', 'DB'), slightlyChanged(xml));
  expect(savedXml(document)).toBe(slightlyChanged(xml).replace('DB Servers', 'DB'));
});

test('filters follow their integration where the file has them in another order', () => {
  const [first, second] = integrationsIn(WHOLE);
  const swapped = WHOLE.replace(second, '@').replace(first, second).replace('@', first);
  expect(savedXml(recovered(retyped(documentOf(WHOLE), 'Web Team', 'Web'), swapped).document)).toBe(
    swapped.replace('Web Team', 'Web'),
  );
});

test('what either side would lose is told', () => {
  const edited = retyped(documentOf(WHOLE), 'Web Team', 'Web');
  expect(recovered(retyped(edited, 'dc1', 'dc2'), slightlyChanged(WHOLE)).losesEdits).toBe(true);
  expect(recovered(edited, WHOLE.replace('Web Team', 'Other')).replacesChanges).toBe(true);
  expect(() => recovered(edited, WHOLE.replace(integrationsIn(WHOLE)[0], ''))).toThrow(
    /not have the same integrations/,
  );
});
