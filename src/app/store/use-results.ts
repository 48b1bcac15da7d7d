import { useMemo } from 'react';
import type { RuleContext } from '../../core/filters/rule';
import { attributeKey } from '../../core/ldap/syntax/attribute';
import { nameInDn } from '../../core/ldap/dn';
import { knownSyntax } from '../../core/ldap/schema/schema';
import type { FoundProblem } from '../../core/workspace/questions/answers';
import type { Outcome } from '../../core/workspace/questions/first-questions';
import { problemsMeanwhile, type Results } from '../../core/workspace/state';
import { useApp, useDocument, useWorkspace } from './state';
import { hasUnwrittenInput } from './view';

const NO_OUTCOME: Outcome = {};

/** The result for this revision, or the previous one until it arrives. */
export function useResult<Name extends keyof Results>(name: Name): Results[Name] {
  return useWorkspace(({ results, outdated }) => results[name] ?? outdated[name]);
}

export function useOutcome<Value>(select: (outcome: Outcome) => Value): Value {
  return useWorkspace(({ results, outdated }) => select(results.outcome ?? outdated.outcome ?? NO_OUTCOME));
}

/** Whether that result has arrived for the current revision. */
export function useIsCurrent(name: keyof Results): boolean {
  return useWorkspace(({ results }) => results[name] !== undefined);
}

/** Whether the preview shows an earlier state than the user has typed. */
export function useIsStale(): boolean {
  return useApp(
    ({ workspace, view }) => workspace.document.parsed.errors.length > 0 || hasUnwrittenInput(view),
  );
}

export function useProblems(): readonly FoundProblem[] {
  const errors = useDocument(({ parsed }) => parsed.errors);
  const revision = useWorkspace((workspace) => (errors.length > 0 ? workspace.revision : 0));
  const findings = useResult('findings');
  const isCurrent = useIsCurrent('findings');
  return useMemo(
    () => (findings && isCurrent ? findings.problems : problemsMeanwhile(errors, revision, findings)),
    [errors, revision, findings, isCurrent],
  );
}

/** What to call the root: its entry's name, where that is known. */
export function useRootName(): string {
  const configured = useDocument(({ lastValid }) => lastValid?.rootDn);
  return useOutcome(({ summary }) => summary?.rootName) ?? (configured ? nameInDn(configured) : 'Root');
}

/** The settings and attribute syntaxes, as the worker has them. */
export function useRuleContext(): RuleContext {
  const settings = useWorkspace((workspace) => workspace.settings);
  const attributes = useWorkspace(({ loads }) => loads.loaded?.attributes);
  return useMemo(() => {
    const inferred = new Map(attributes?.map(({ name, syntax }) => [attributeKey(name), syntax]));
    return {
      settings,
      syntaxOf: (attribute) => knownSyntax(attribute) ?? inferred.get(attributeKey(attribute)),
    };
  }, [settings, attributes]);
}
