import { type ReactNode, useId } from 'react';
import { type Effect, isError } from '../../core/config/problem';
import { counted, formatCount } from '../../core/text/words';
import type { FoundProblem, OfferedFix } from '../../core/workspace/questions/answers';
import { showExportHelp } from '../store/dialogs';
import { run } from '../store/notices';
import { requestFix } from '../store/request-edit';
import { useWorkspace } from '../store/state';
import { useEffectOf } from '../store/use-effect-of';
import { useIsCurrent, useOutcome } from '../store/use-results';
import { listEntries } from '../store/view-actions';
import { Mark } from './marks';
import { SteadyButton } from './controls/steady-controls';
import { TextLink } from './controls/text-link';
import './problems.css';

/** The button is disabled after any change, until the checks offer the fix again. */
export function FixButton({ fix }: { readonly fix: OfferedFix }): ReactNode {
  const isCurrent = useWorkspace(({ revision }) => revision === fix.revision);
  const effect = useEffectOf(fix);
  const synced = useOutcome(({ summary }) => summary?.counts.user.synced);
  const id = useId();
  return (
    <span className="row">
      <SteadyButton
        className="fix"
        variant="outlined"
        aria-describedby={effect && id}
        disabled={!isCurrent}
        onClick={() => run(requestFix(fix))}
      >
        {fix.label}
      </SteadyButton>
      {effect && (
        <span id={id} className={effect.lost > 0 ? 'small bad' : 'small muted'}>
          {describeEffect(effect, synced)}
        </span>
      )}
    </span>
  );
}

function describeEffect({ gained, lost }: Effect, synced?: number): string {
  if (synced === undefined) return `then ${counted(gained, 'user')} synced`;
  if (gained + lost === 0) return 'the same users stay synced';
  const parts = [
    gained > 0 && `adds ${formatCount(gained)}`,
    lost > 0 && `leaves out ${formatCount(lost)}`,
  ].filter(Boolean);
  return `${parts.join(', ')}: from ${formatCount(synced)} to ${counted(synced + gained - lost, 'user')}`;
}

/** What else helps with a problem, beside its fixes. */
function Help({ problem: { isNotExported, unexpected } }: { readonly problem: FoundProblem }): ReactNode {
  if (isNotExported) return <TextLink onClick={showExportHelp}>Get an export that has it…</TextLink>;
  if (!unexpected) return null;
  const narrowing = { kind: 'unexpected', of: unexpected, label: unexpected.replaceAll('-', ' ') } as const;
  return <TextLink onClick={() => listEntries({ place: [], narrowings: [narrowing] })}>List them</TextLink>;
}

/** A problem with its fixes. `children` are shown below them. */
export function ProblemLine({
  problem,
  children,
}: {
  readonly problem: FoundProblem;
  readonly children?: ReactNode;
}): ReactNode {
  const isOutdated = !useIsCurrent('findings') && !isError(problem);
  return (
    <div className="problem" inert={isOutdated}>
      <Mark of={problem.severity} />
      <div className="grow">
        <p>{problem.message}</p>
        <div className="row">
          {problem.fixes.map((fix) => (
            <FixButton key={fix.label} fix={fix} />
          ))}
          <Help problem={problem} />
        </div>
        {children && <div className="row problem-links">{children}</div>}
      </div>
    </div>
  );
}
