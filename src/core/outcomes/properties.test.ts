import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits } from '../config/edit/apply';
import { isError } from '../config/problem';
import { anyAssumptions, corpConfig, SEEDED } from '../testing/arbitraries';
import { integrationOf, previewOf } from '../testing/configs';
import { corp, fixture } from '../testing/directories';
import { afterRequests } from '../testing/requests';
import { restingOnReadings } from './entry-sets';
import { offerFor } from './offer';
import { Trial } from './trial';

const RUNS = { ...SEEDED, numRuns: Number(process.env.RUNS ?? 40) };
const { tree } = corp;
const open = previewOf('<hierarchyConfig/>');
const ofKind = (kind) => [...open.kinds.entries[kind].and(open.synced).toArray()];
const BRANCHES = ofKind('container').filter((entry) => tree.dn(entry).startsWith('OU='));
const [branch, leaf] = [BRANCHES, [...ofKind('user'), ...ofKind('group')]].map((all) =>
  fc.constantFrom(...all),
);
const some = (entry) => fc.uniqueArray(entry, { minLength: 1, maxLength: 3 });
const requestOn = (kind, entry) => fc.record({ kind: fc.constant(kind), entries: some(entry) });
const anyRequest = fc.oneof(
  requestOn('exclude', fc.oneof(branch, leaf)),
  requestOn('only', branch),
  requestOn('include', leaf),
  requestOn('include', fc.oneof(branch, leaf)),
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

/** The table of exact edits, said with DNs. The filters decide about what lies in an included branch. */
function expected(before, after, { kind, entries }) {
  const within = (entry) => entries.some((top) => liesIn(entry, top));
  const onTheWay = (entry) => entries.some((requested) => liesIn(requested, entry));
  const was = (entry) => before.synced.has(entry);
  const stays = {
    exclude: (entry) => was(entry) && !within(entry),
    only: (entry) => was(entry) && (within(entry) || onTheWay(entry)),
    include: (entry) => was(entry) || onTheWay(entry) || (within(entry) && after.synced.has(entry)),
  };
  // A container that was open only for an excluded entry goes with it. If anything else were in it, that would show.
  const isClosed = (entry) => kind === 'exclude' && onTheWay(entry) && !after.synced.has(entry);
  return EVERYONE.filter((entry) => stays[kind](entry) && !isClosed(entry));
}

const total = ({ counts }) => Object.values(counts).reduce((sum, count) => sum + count);

test('an exact edit changes just the entries that were asked for, and adds no error and no doubt', () => {
  fc.assert(
    fc.property(anyConfig, fc.array(anyRequest, { minLength: 1, maxLength: 3 }), (start, requests) => {
      requests.reduce((xml, request) => {
        const before = previewOf(xml);
        const { exact, refusal } = offerFor(before, request);
        if (!exact) {
          expect(refusal).toContain('within');
          return xml;
        }
        const edited = applyEdits(xml, 0, exact.edits);
        const after = previewOf(edited);
        expect(after.integration.problems.filter(isError)).toEqual([]);
        expect(listed(after.synced)).toEqual(expected(before, after, request));
        const newDoubts = listed(restingOnReadings(after).without(restingOnReadings(before)));
        const isRequested = (entry) =>
          request.entries.some((one) => liesIn(one, entry) || liesIn(entry, one));
        expect(newDoubts.filter((entry) => request.kind !== 'include' || !isRequested(entry))).toEqual([]);
        expect(after.synced.count()).toBe(before.synced.count() + total(exact.gained) - total(exact.lost));
        return edited;
      }, start);
    }),
    RUNS,
  );
});

test('under any readings, each offered edit does what its counts say', () => {
  fc.assert(
    fc.property(anyConfig, anyRequest, anyAssumptions, (xml, request, readings) => {
      const before = previewOf(xml, corp, { readings });
      const { exact, broader } = offerFor(before, request);
      for (const proposal of [exact, ...broader].filter(Boolean)) {
        const after = previewOf(applyEdits(xml, 0, proposal.edits), corp, { readings });
        expect([total(proposal.gained), total(proposal.lost)]).toEqual([
          after.synced.without(before.synced).count(),
          before.synced.without(after.synced).count(),
        ]);
        if (proposal === exact) expect(listed(after.synced)).toEqual(expected(before, after, request));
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
    fc.property(anyConfig.map(remarked), anyRequest, (xml, request) => {
      const before = previewOf(xml);
      const { edits = [] } = offerFor(before, request).exact ?? {};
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
      // Including a branch removes an allow list in it that lets in no branch. Without one, it must change nothing.
      if (
        !before.synced.has(entry) ||
        offerFor(before, { kind: 'include', entries: [entry] }).exact?.edits.length
      )
        return;
      const ticked = afterRequests(
        xml,
        ['exclude', 'include'].map((kind) => ({ kind, entries: [entry] })),
      );
      expect(listed(previewOf(ticked).synced)).toEqual(listed(before.synced));
    }),
    RUNS,
  );
});

test('requests that are made together give the same config in any order, and the most specific one wins', () => {
  const request = fc.tuple(fc.constantFrom('include', 'exclude'), fc.oneof(branch, branch, leaf));
  // The ancestors of the entries make sure that many requests lie inside others.
  const requests = fc
    .tuple(
      fc.array(request, { minLength: 2, maxLength: 4 }),
      fc.array(branch, { maxLength: 2 }),
      fc.boolean(),
    )
    .map(([some, only, excludesParent]) => {
      const parents = some.map(([, entry]) => tree.parent(entry)).filter((entry) => BRANCHES.includes(entry));
      return [
        ...some,
        ...parents
          .slice(0, 2)
          .map((entry, at) => [excludesParent === (at === 0) ? 'exclude' : 'include', entry]),
        ...only.map((entry) => ['only', entry]),
      ];
    });
  const together = (all) => {
    const of = (kind) => all.filter(([one]) => one === kind).map(([, entry]) => entry);
    return { kind: 'combined', only: of('only'), include: of('include'), exclude: of('exclude') };
  };
  fc.assert(
    fc.property(anyConfig, requests, (xml, all) => {
      const before = previewOf(xml);
      const { only, include, exclude } = together(all);
      const { exact, refusal } = offerFor(before, together(all));
      if (!exact) return void expect(refusal).toContain('within');
      expect(offerFor(before, together(all.toReversed())).exact.edits).toEqual(exact.edits);
      const { synced } = previewOf(applyEdits(xml, 0, exact.edits));
      for (const entry of ofKind('user')) {
        const deepest = (entries) => Math.max(-1, ...entries.filter((top) => liesIn(entry, top)));
        const [kept, included, excluded] = [only, include, exclude].map(deepest);
        if (excluded >= 0 && excluded >= Math.max(kept, included)) expect(synced.has(entry)).toBe(false);
        else if (included === entry) expect(synced.has(entry)).toBe(true);
        else if (included > excluded) expect(synced.has(entry) || !before.synced.has(entry)).toBe(true);
        else expect(synced.has(entry)).toBe(before.synced.has(entry) && (only.length === 0 || kept >= 0));
      }
    }),
    RUNS,
  );
});

test('undoing a sequence of requests by their opposites gives the same users back', () => {
  const entries = fc.uniqueArray(fc.oneof(branch, leaf), { minLength: 3, maxLength: 6 });
  const opposite = { include: 'exclude', exclude: 'include' };
  fc.assert(
    fc.property(anyConfig, entries, (start, chosen) => {
      const first = previewOf(start);
      // Such a branch has an allow list of people or of nobody, which including the branch removes for good.
      const isOpenedByIncluding = (entry) =>
        first.synced.has(entry) && offerFor(first, { kind: 'include', entries: [entry] }).exact?.edits.length;
      const undo = [];
      let xml = start;
      for (const entry of chosen.filter((one) => !BRANCHES.includes(one) || !isOpenedByIncluding(one))) {
        const preview = previewOf(xml);
        const kind = preview.synced.has(entry) ? 'exclude' : 'include';
        const { exact } = offerFor(preview, { kind, entries: [entry] });
        // A new exception in an excluded branch ends the older ones in it, and no single request brings those back.
        if (!exact || exact.remarks.join().includes('ends the earlier exception')) continue;
        xml = applyEdits(xml, 0, exact.edits);
        undo.unshift({ kind: opposite[kind], entries: [entry] });
      }
      expect(listed(previewOf(afterRequests(xml, undo)).syncedUsers)).toEqual(listed(first.syncedUsers));
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 2 },
  );
});
