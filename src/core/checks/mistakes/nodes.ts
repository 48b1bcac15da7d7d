import { formatPath } from '../../filters/path';
import type { Rule } from '../../filters/table';
import { clausesOf } from '../../ldap/syntax/filter';
import { textKey } from '../../ldap/values/text';
import { isAccount } from '../../outcomes/naming';
import type { Scope } from '../../preview/walk/plan';
import type { Preview } from '../../preview/preview';
import { Reasons } from '../../preview/reasons/reason';
import { WhatIf } from '../../preview/walk/what-if';
import { oncePer } from '../../common/cache';
import { ChildContainers } from '../child-containers';
import { withExport } from '../context';
import { type Finding, OUS_LEFT_OUT, outcomeOf } from '../finding';
import type { Remedy } from '../fixes/remedy';
import { isName } from './by-name';

/** Only the topmost node of a branch is reported: those below it follow from it. */
export const misplacedNodes = withExport(function* (_, preview) {
  const reasons = new Reasons(preview);
  const siblingsBelow = oncePer((parent: Scope) => new ChildContainers(preview, parent));
  const pending = [preview.plan.root];
  for (const parent of pending) {
    for (const scope of parent.children.values()) {
      const entries = preview.places.entriesOf(scope);
      if (entries.length === 0)
        yield unknownNode(scope, () => renamings(preview, parent, siblingsBelow(parent), scope));
      else if (entries.some((entry) => preview.scenario.enters(entry))) pending.push(scope);
      else yield unreachableNode(reasons, scope);
    }
  }
});

/** Not to a name that has a node already. */
function renamings(preview: Preview, parent: Scope, siblings: ChildContainers, { nodes }: Scope): Remedy[] {
  const { name, path } = nodes[0];
  return siblings
    .meantBy(name)
    .filter((meant) => !parent.children.has(textKey(meant)))
    .map((meant) => ({
      label: `Rename it to ${meant}`,
      edits: [{ kind: 'rename-node', path, name: meant }],
      path,
      effectIn: () =>
        new WhatIf(preview, preview.places.subtreeBelow(siblings.named(meant)), () =>
          parent.scopeBelow(nodes),
        ).effect,
    }));
}

function unknownNode({ nodes }: Scope, remedies: () => Remedy[]): Finding {
  const { name, path, span } = nodes[0];
  const message = `Nothing right below ${formatPath(path.slice(0, -1))} is named ${name}, so this node's filters apply to nobody.`;
  return { code: 'unknown-node', message, span, path, remedies };
}

/** An inherited list of names leaves out branches at every level, which is seldom meant. */
function leavesOutByName(rule: Rule, entry: number, { checker }: Reasons): boolean {
  const clauses = clausesOf(rule.test).filter(
    ({ attribute }) => !/^object(?:Class|Category)$/i.test(attribute),
  );
  if (
    clauses.length === 0 ||
    !clauses.every(({ attribute }) => isName(attribute) || (rule.type === 'ldap' && isAccount(attribute)))
  )
    return false;
  if (rule.type !== 'attribute' || checker.holds(rule.isExcluded, entry)) return true;
  return rule.sources.some(({ spec }) => !spec.inheritable && spec.include.length > 0);
}

function unreachableNode(reasons: Reasons, scope: Scope): Finding {
  const { places, walk } = reasons.preview;
  const { name, path, span } = scope.nodes[0];
  const [entry] = places.entriesOf(scope);
  const because = (cause: string): Finding => ({
    code: 'unreachable-node',
    message: `The sync never enters ${name}, so this node's filters have no effect: ${cause}.`,
    span,
    path,
  });
  const rule = reasons.failedRule(entry);
  if (rule && leavesOutByName(rule, entry, reasons))
    return { ...because('it is left out by name'), severity: 'note' };
  if (walk.passed.has(entry)) return { ...because('it is not a container'), followsFrom: [OUS_LEFT_OUT] };
  const { text, source } = reasons.of(entry);
  return { ...because(text), followsFrom: [source ? outcomeOf(source) : OUS_LEFT_OUT] };
}
