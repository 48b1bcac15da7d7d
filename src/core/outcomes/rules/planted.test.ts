import { expect, test } from 'vitest';
import { seeded } from '../../../../scripts/random.mjs';
import { Bitset } from '../../directory/bitset';
import { config, previewOf } from '../../testing/configs';
import { directoryOf } from '../../testing/directories';
import { runToEnd } from '../../workspace/questions/answers';
import { findRules } from './find-rules';

const SEEDS = 200;
const times = (count, item) => Array.from({ length: count }, (_, at) => item(at));

/** Some hundred people in nested OUs and nested groups, with attributes of few values and of many. */
async function randomDirectory({ below, chance, pick }) {
  const units = times(3 + below(3), (at) => `OU=Site ${at}`);
  for (const parent of [...units]) units.push(...times(below(3), (at) => `OU=Team ${at},${parent}`));
  const groups = times(4 + below(8), (at) => ({ dn: `CN=Group ${at}`, share: 0.05 + below(30) / 100 }));
  for (const [at, group] of groups.entries()) if (at > 1 && chance(0.3)) group.parent = groups[below(at)];
  const sizes = {
    department: 3 + below(6),
    employeeType: 2 + below(3),
    l: 2 + below(5),
    title: 10 + below(40),
  };
  const people = times(150 + below(350), (at) => ({
    name: `Person ${at}`,
    unit: pick(units),
    groups: groups.filter(({ share }) => chance(share)),
    values: Object.fromEntries(
      Object.entries(sizes).map(([name, size]) => [
        name,
        chance(0.05) ? undefined : `${name} ${below(size)}`,
      ]),
    ),
  }));
  const linesOf = ({ name, groups: own, values }) => [
    `objectClass: user|description: ${name}`,
    ...own.map(({ dn }) => `memberOf: ${dn},DC=x`),
    ...Object.entries(values).flatMap(([attribute, value]) => (value ? `${attribute}: ${value}` : [])),
  ];
  const directory = await directoryOf({
    ...Object.fromEntries(
      groups.map(({ dn, parent }) => [
        dn,
        `objectClass: group${parent ? `|memberOf: ${parent.dn},DC=x` : ''}`,
      ]),
    ),
    ...Object.fromEntries(
      people.map((person) => [`CN=${person.name},${person.unit}`, linesOf(person).join('|')]),
    ),
  });
  const setOf = (some) =>
    Bitset.of(
      directory.size,
      some.map(({ name, unit }) => directory.tree.find(`CN=${name},${unit},DC=x`)),
    );
  const rulesFor = (some) =>
    runToEnd(findRules(previewOf(config(''), directory), { people: setOf(some), unchecked: [] }));
  return { units, groups, sizes, people, setOf, rulesFor };
}

/** A condition is a list of tests of which one must hold, or none. It knows nothing of the code that it checks. */
function randomCondition({ below, chance, pick }, { units, groups, sizes }, kind) {
  const isIn = (group, wanted) =>
    group === wanted || (group.parent !== undefined && isIn(group.parent, wanted));
  const some = (make) => [...new Set(times(1 + below(3), make))];
  let tests;
  if (kind === 'branch')
    tests = some(() => pick(units)).map((unit) => (person) => person.unit.endsWith(unit));
  else if (kind === 'group')
    tests = [pick(groups)].map((wanted) => (person) => person.groups.some((group) => isIn(group, wanted)));
  else
    tests = some(() => `${kind} ${below(sizes[kind])}`).map(
      (value) => (person) => person.values[kind] === value,
    );
  return { tests, isNegated: chance(0.3) };
}

const pickedBy = (people, rule) =>
  people.filter((person) =>
    rule.every(({ tests, isNegated }) => tests.some((holds) => holds(person)) !== isNegated),
  );

/** By design, no part of a rule is there for one or two people, so each part of a planted one matters to five or more. */
function plantRule(random, world, length) {
  const { people } = world;
  for (;;) {
    const kinds = ['branch', 'group', 'group', 'department', 'employeeType', 'l'];
    const rule = times(length, () =>
      randomCondition(random, world, kinds.splice(random.below(kinds.length), 1)[0]),
    );
    const picked = pickedBy(people, rule);
    const simpler = rule.flatMap((condition, at) => [
      rule.toSpliced(at, 1),
      ...condition.tests.map((_, value) =>
        rule.with(at, { ...condition, tests: condition.tests.toSpliced(value, 1) }),
      ),
    ]);
    const allMatter = simpler.every((other) => Math.abs(pickedBy(people, other).length - picked.length) >= 5);
    if (allMatter && picked.length >= 20 && people.length - picked.length >= 20) return picked;
  }
}

function sample({ below }, items, count) {
  const left = [...items];
  return times(count, () => left.splice(below(left.length), 1)[0]);
}

test('a planted rule is found despite a few slips, and a random list gets none', async ({ annotate }) => {
  let [found, invented] = [0, 0];
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = seeded(seed);
    const world = await randomDirectory(random);
    const planted = plantRule(random, world, 1 + (seed % 3));
    const strays = sample(
      random,
      world.people.filter((person) => !planted.includes(person)),
      1 + random.below(2),
    );
    const [best] = world.rulesFor([
      ...sample(random, planted, planted.length - 1 - random.below(2)),
      ...strays,
    ]);
    found += Number(best !== undefined && best.picked.or(best.extra).xor(world.setOf(planted)).isEmpty());

    const lengths = [5 + random.below(6), 11 + random.below(120)];
    invented += Number(
      lengths.some((length) => world.rulesFor(sample(random, world.people, length)).length > 0),
    );
  }
  await annotate(
    `Of ${SEEDS} seeds, ${found} found the planted people, and ${invented} gave a rule for a random list.`,
  );
  expect(found / SEEDS).toBeGreaterThanOrEqual(0.95);
  expect(invented / SEEDS).toBeLessThan(0.02);
});
