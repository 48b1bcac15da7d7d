import type { AttributeSpec } from '../../filters/attribute-filter';
import { type ConfigFilter, isOfType } from '../../filters/table';
import { classChain } from '../../ldap/schema/classes';
import { sameText } from '../../ldap/values/text';
import { DEFAULT_CLASS_ROWS } from '../../preview/kinds';
import type { Scope } from '../../preview/walk/plan';
import { oncePer } from '../../common/cache';
import { formatCount } from '../../text/words';
import type { Check } from '../context';
import { type Remedy, remedy } from '../fixes/remedy';
import { A_COMPUTER, canPass } from './class-profile';

function excludingComputers(filter: ConfigFilter): Remedy {
  const label = 'Exclude computer';
  if (isOfType(filter, 'attribute'))
    return remedy(label, filter, { ...filter.spec, exclude: [...filter.spec.exclude, 'computer'] });
  const exclusion: AttributeSpec = {
    type: 'attribute',
    target: 'objectClass',
    inheritable: filter.spec.inheritable,
    appliedClass: '',
    include: [],
    exclude: ['computer'],
  };
  return remedy(label, filter, filter.spec, exclusion);
}

export const admitsComputers: Check = function* (context) {
  const { plan, preview } = context;
  const hasRow = (plan.integration.classRows ?? DEFAULT_CLASS_ROWS).some(({ objectClass }) =>
    ['*', ...classChain('computer')].some((name) => sameText(name, objectClass)),
  );
  if (!hasRow) return;
  const letsThemPass = oncePer((scope: Scope) => canPass(scope.filter, A_COMPUTER));
  const hasComputers = preview && !preview.kinds.entries.computer.isEmpty();

  for (const filter of context.filters) {
    const named = context
      .assertionsOn(filter, 'objectClass')
      .flatMap((test) =>
        !test.negated && test.clause.type === '=' ? { test, name: test.clause.value } : [],
      );
    const found = named.find(({ name }) => /^(?:user|person|organizationalPerson)$/i.test(name));
    // A filter that lists computers too means to have them.
    if (!found || named.some(({ name }) => sameText(name, 'computer'))) continue;
    if (!letsThemPass(plan.scopeAt(filter.path))) continue;
    const synced =
      preview &&
      context.entriesFor(filter, preview).among(preview.kinds.entries.computer, preview.synced).count();
    if (synced === 0 && hasComputers) continue;
    const count = synced ? ` (${formatCount(synced)} in this export)` : '';
    yield {
      code: 'admits-computers',
      message: `Computers have the class ${found.name} too, and nothing keeps them out, so they are synced as users${count}.`,
      filter,
      span: found.test.span,
      followsFrom: [found.test],
      remedies: () => [excludingComputers(filter)],
      statesCount: true,
    };
  }
};
