import { Chip } from '@mui/material';
import { memo, type ReactNode, useEffect, useMemo, useState } from 'react';
import type { Integration } from '../../../core/config/model';
import { INACTIVE_REASONS } from '../../../core/filters/merge';
import { formatPath, type NodePath, samePath } from '../../../core/filters/path';
import { nameInDn } from '../../../core/ldap/dn';
import {
  effectiveAt,
  type EffectiveRule,
  type EffectiveValue,
} from '../../../core/preview/reasons/effective';
import { Plan } from '../../../core/preview/walk/plan';
import { formatCount } from '../../../core/text/words';
import { currentDocument, currentWorkspace, type PageWorkspace, watchWorkspace } from '../../store/state';
import { useAnswer } from '../../store/use-answer';
import { useIsStale, useRootName, useRuleContext } from '../../store/use-results';
import { CopyButton } from '../../ui/controls/copy-button';
import { TextLink } from '../../ui/controls/text-link';
import './effective.css';

const FIRST_VALUES = 24;

/** The last valid integration. It is updated only when typing pauses, so that merging never delays the counts. */
function useIntegrationAtPause(): Integration | undefined {
  const [integration, setIntegration] = useState(() => currentDocument().lastValid);
  useEffect(() => {
    const follow = ({ document, results }: PageWorkspace): void => {
      if (document.undoGroup === undefined || results.uncertainty) setIntegration(document.lastValid);
    };
    follow(currentWorkspace());
    return watchWorkspace(follow);
  }, []);
  return integration;
}

/** The merged result at a node, as the Computed pane of a browser's tools shows styles. */
export const EffectiveView = memo(function EffectiveView({ path }: { readonly path: NodePath }): ReactNode {
  const integration = useIntegrationAtPause();
  const ruleContext = useRuleContext();
  const rootName = useRootName();
  const isStale = useIsStale();
  const effective = useMemo(
    () => integration && effectiveAt(new Plan(integration, ruleContext), path),
    [integration, ruleContext, path],
  );
  const entered = useAnswer('containersAt', [path]) ?? [];
  if (!effective) return null;
  const out = entered.some(({ verdict }) => verdict === 'synced') ? undefined : entered.at(0);
  const isMerged = effective.rules.some(
    ({ sources, values }) => sources.length > 1 || values.some(({ fate }) => fate !== 'active'),
  );
  const originOf = (origin: NodePath): string =>
    samePath(origin, path) ? 'here' : formatPath(origin.slice(-1), rootName);
  return (
    <section className="effective" aria-label="All filters combined">
      {/* Where no lists merge, it only repeats the cards. */}
      <details className="grow" key={String(isMerged)} open={isMerged}>
        <summary>
          <h3>All filters combined{isStale && ' (before the last edit)'}</h3>
        </summary>
        <div className="stack">
          <p className="muted">{describeScope(effective.rules.length, out !== undefined)}</p>
          {effective.rules.map((rule, index) => (
            <RuleView key={index} rule={rule} originOf={originOf} />
          ))}
          <pre className="code-block">{effective.ldap}</pre>
        </div>
      </details>
      <CopyButton label="Copy the LDAP string" text={effective.ldap} />
    </section>
  );
});

function describeScope(rules: number, isLeftOut: boolean): string {
  if (isLeftOut)
    return `This branch is left out, so nothing in it is synced${rules > 0 ? '. If it were synced, these filters would apply:' : '.'}`;
  return rules > 0
    ? 'An entry directly in this branch is synced only if all of this is true:'
    : 'No filter applies, so every entry directly in this branch passes.';
}

interface RuleViewProps {
  readonly rule: EffectiveRule;
  readonly originOf: (path: NodePath) => string;
}

function RuleView({ rule, originOf }: RuleViewProps): ReactNode {
  const origins = [...new Set(rule.sources.map(({ path }) => originOf(path)))].join(', ');
  return (
    <div>
      <p>
        {rule.classes && <span className="muted">for {rule.classes}: </span>}
        {rule.test} {rule.values.length === 0 && <span className="origin">{origins}</span>}
      </p>
      {(['include', 'exclude'] as const).map((list) => (
        <Values
          key={list}
          label={list}
          values={rule.values.filter((value) => value.list === list)}
          originOf={originOf}
        />
      ))}
    </div>
  );
}

function Values({
  label,
  values,
  originOf,
}: Pick<RuleViewProps, 'originOf'> & {
  readonly label: string;
  readonly values: readonly EffectiveValue[];
}): ReactNode {
  const [shown, setShown] = useState(FIRST_VALUES);
  if (values.length === 0) return null;
  return (
    <div className="values">
      <span className="values-label">{label}</span>
      {values.slice(0, shown).map(({ value, path, fate }, index) => (
        <Chip
          key={index}
          className="value"
          title={value}
          label={
            <>
              {fate === 'active' ? (
                <span className="clip">{nameInDn(value)}</span>
              ) : (
                <s className="clip">{nameInDn(value)}</s>
              )}
              <span className="origin">
                {originOf(path)}
                {fate !== 'active' && ` · ${INACTIVE_REASONS[fate]}`}
              </span>
            </>
          }
        />
      ))}
      {values.length > shown && (
        <TextLink onClick={() => setShown(shown * 10)}>{formatCount(values.length - shown)} more</TextLink>
      )}
    </div>
  );
}
