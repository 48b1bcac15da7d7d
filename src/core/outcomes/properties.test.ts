import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits } from '../config/edit/apply';
import { isError } from '../config/problem';
import { treeOf } from '../filters/ldap-filter';
import { equals } from '../ldap/filter';
import { Preview } from '../preview/preview';
import { anyReadings, corpConfig, SEEDED } from '../testing/arbitraries';
import { integrationOf, previewOf, SETTINGS } from '../testing/configs';
import { corp, fixture } from '../testing/directories';
import { granted } from '../testing/wishes';
import { choicesAt, lifted } from './choice';
import { reachOf, restingOnReadings } from './entry-sets';
import { alternativesIn, withoutParts } from './ldap-lists';
import { offerFor } from './offer';
import { Trial } from './trial';

const RUNS = { ...SEEDED, numRuns: Number(process.env.RUNS ?? 40) };
const { tree } = corp;
const SOUND = String(fixture('configs/sound.xml'));
const open = previewOf('<hierarchyConfig/>');
const ofKind = (kind) => [...open.kinds.entries[kind].and(open.synced).toArray()];
const BRANCHES = ofKind('container').filter((entry) => tree.dn(entry).startsWith('OU='));
const [branch, leaf] = [BRANCHES, [...ofKind('user'), ...ofKind('group')]].map((all) =>
  fc.constantFrom(...all),
);
const some = (entry) => fc.uniqueArray(entry, { minLength: 1, maxLength: 3 });
const wishOn = (kind, entry) => fc.record({ kind: fc.constant(kind), entries: some(entry) });
const anyWish = fc.oneof(
  wishOn('exclude', fc.oneof(branch, leaf)),
  wishOn('only', branch),
  wishOn('include', leaf),
  wishOn('include', fc.oneof(branch, leaf)),
);
const anyConfig = fc.oneof(
  { weight: 3, arbitrary: corpConfig },
  fc.constantFrom(
    ...['sound', 'manual-all', 'star-returns', 'random-00', 'random-01', 'random-02', 'random-03'].map(
      (name) => String(fixture(`configs/${name}.xml`)),
    ),
  ),
);

const liesIn = (entry, top) => entry === top || tree.dn(entry).endsWith(`,${tree.dn(top)}`);
const listed = (set) => [...set.toArray()];
const EVERYONE = listed(open.inScope);

/** The table of exact edits, said with DNs. What lies in an included branch is the filters' to judge. */
function expected(before, after, { kind, entries }) {
  const within = (entry) => entries.some((top) => liesIn(entry, top));
  const onTheWay = (entry) => entries.some((wished) => liesIn(wished, entry));
  const was = (entry) => before.synced.has(entry);
  const stays = {
    exclude: (entry) => was(entry) && !within(entry),
    only: (entry) => was(entry) && (within(entry) || onTheWay(entry)),
    include: (entry) => was(entry) || onTheWay(entry) || (within(entry) && after.synced.has(entry)),
  };
  return EVERYONE.filter(stays[kind]);
}

const total = ({ counts }) => Object.values(counts).reduce((sum, count) => sum + count);

test('an exact edit changes just the entries that were wished, and adds no error and no doubt', () => {
  fc.assert(
    fc.property(anyConfig, fc.array(anyWish, { minLength: 1, maxLength: 3 }), (start, wishes) => {
      wishes.reduce((xml, wish) => {
        const before = previewOf(xml);
        const { exact, refusal } = offerFor(before, wish);
        if (!exact) {
          expect(refusal).toContain('within');
          return xml;
        }
        const edited = applyEdits(xml, 0, exact.edits);
        const after = previewOf(edited);
        expect(after.integration.problems.filter(isError)).toEqual([]);
        expect(listed(after.synced)).toEqual(expected(before, after, wish));
        const newDoubts = listed(restingOnReadings(after).without(restingOnReadings(before)));
        const isWished = (entry) => wish.entries.some((one) => liesIn(one, entry) || liesIn(entry, one));
        expect(newDoubts.filter((entry) => wish.kind !== 'include' || !isWished(entry))).toEqual([]);
        expect(after.synced.count()).toBe(before.synced.count() + total(exact.gained) - total(exact.lost));
        return edited;
      }, start);
    }),
    RUNS,
  );
});

test('under any readings, each offered edit does what its counts say', () => {
  fc.assert(
    fc.property(anyConfig, anyWish, anyReadings, (xml, wish, readings) => {
      const before = previewOf(xml, corp, { readings });
      const { exact, broader } = offerFor(before, wish);
      for (const proposal of [exact, ...broader].filter(Boolean)) {
        const after = previewOf(applyEdits(xml, 0, proposal.edits), corp, { readings });
        expect([total(proposal.gained), total(proposal.lost)]).toEqual([
          after.synced.without(before.synced).count(),
          before.synced.without(after.synced).count(),
        ]);
        if (proposal === exact) expect(listed(after.synced)).toEqual(expected(before, after, wish));
      }
    }),
    RUNS,
  );
});

test('a trial previews what its edits write', () => {
  const path = fc.constantFrom(
    [],
    ['Sales'],
    ['sales', 'EMEA'],
    ['R&D', 'Lab (North)'],
    ['IT Department', 'Web Team'],
  );
  fc.assert(
    fc.property(
      corpConfig,
      corpConfig,
      fc.array(fc.tuple(fc.nat(2), fc.nat(), fc.nat(), path)),
      (xml, other, steps) => {
        const trial = new Trial(previewOf(xml));
        const specs = integrationOf(other).filters.map(({ spec }) => spec);
        for (const [step, which, what, where] of specs.length > 0 ? steps : []) {
          const { filters } = trial.preview.integration;
          const spec = specs[what % specs.length];
          if (step === 0 || filters.length === 0) trial.add(where, spec);
          else trial.replace(filters[which % filters.length], ...(step === 1 ? [spec] : []));
        }
        expect(listed(previewOf(applyEdits(xml, 0, trial.edits)).synced)).toEqual(
          listed(trial.preview.synced),
        );
      },
    ),
    RUNS,
  );
});

test('an exact edit touches no bytes but those of the filters that it changes', () => {
  const withoutSpans = (xml, filters) =>
    filters.reduceRight((text, { span }) => text.slice(0, span.start) + text.slice(span.end), xml);
  const remarked = (xml) => xml.replace(/<\/filter>|<node [^>]*[^/]>/g, (tag, at) => `${tag}<!-- ${at} -->`);
  const isSubsequence = (part, whole) => {
    let at = 0;
    return [...part].every((character) => (at = whole.indexOf(character, at) + 1) > 0);
  };
  fc.assert(
    fc.property(anyConfig.map(remarked), anyWish, (xml, wish) => {
      const before = previewOf(xml);
      const { edits = [] } = offerFor(before, wish).exact ?? {};
      const edited = applyEdits(xml, 0, edits);
      const { filters } = before.integration;
      const touched = filters.filter((filter) => edits.some(({ id }) => id === filter.id));
      for (const { span } of filters.filter((filter) => !touched.includes(filter)))
        expect(edited).toContain(xml.slice(span.start, span.end));
      expect(isSubsequence(withoutSpans(xml, touched), edited)).toBe(true);
    }),
    RUNS,
  );
});

test('ticking a branch some time after unticking it gives back the same entries', () => {
  fc.assert(
    fc.property(anyConfig, branch, (xml, entry) => {
      const before = previewOf(xml);
      if (!before.synced.has(entry)) return;
      const ticked = granted(
        xml,
        ['exclude', 'include'].map((kind) => ({ kind, entries: [entry] })),
      );
      expect(listed(previewOf(ticked).synced)).toEqual(listed(before.synced));
    }),
    RUNS,
  );
});

/** Each name that a wish could have put into the filter, with the specs that are left without it. */
function namesIn(spec) {
  if (spec.type === 'ldap') {
    const clauses = alternativesIn(treeOf(spec)).filter(({ type }) => type === '=');
    return clauses.map((clause) => [clause, [withoutParts(spec, new Set([clause])) ?? []].flat()]);
  }
  const without = (list) =>
    spec[list].map((value, index) => [
      { ...equals(spec.target, value), list },
      [{ ...spec, [list]: spec[list].toSpliced(index, 1) }],
    ]);
  return spec.target === 'objectclass' ? [] : [...without('include'), ...without('exclude')];
}

test('after ten wishes, nothing that they wrote could go, but for what is left out twice over', () => {
  const wishes = fc.array(anyWish, { minLength: 10, maxLength: 10 });
  fc.assert(
    fc.property(fc.constantFrom(SOUND, '<hierarchyConfig/>'), wishes, (start, ten) => {
      const preview = previewOf(granted(start, ten));
      const { integration, synced, walk, plan, places } = preview;
      const isNeeded = (filter, specs) =>
        !new Preview(corp, integration, SETTINGS, new Map([[filter, specs]])).synced.xor(synced).isEmpty();
      for (const filter of integration.filters) {
        const scope = plan.scopeAt(filter.path);
        if (!places.entriesOf(scope).some((entry) => preview.scenario.enters(entry))) continue;
        if (choicesAt(scope).includes(filter)) expect(isNeeded(filter, lifted(filter))).toBe(true);
        for (const [clause, specs] of namesIn(filter.spec)) {
          const named = listed(corp.select(clause).matching.and(reachOf(preview, filter)).and(walk.reached));
          // What was wished for an entry outlives a choice that leaves it out, and holds again when that is lifted.
          const isBehindChoice = (entry) => choicesAt(preview.scopeOf(tree.parent(entry))).length > 0;
          if (!choicesAt(scope).includes(filter) || clause.list === 'exclude') {
            if (named.every((entry) => isBehindChoice(entry) && !synced.has(entry))) continue;
          }
          if (named.length > 0) expect(isNeeded(filter, specs), clause.value).toBe(true);
        }
      }
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 4 },
  );
});
