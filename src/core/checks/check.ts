import type { Integration } from '../config/model';
import { bySeverity, isError, type Problem } from '../config/problem';
import type { Settings } from '../filters/settings';
import { knownSyntax } from '../ldap/schema/schema';
import { Plan } from '../preview/walk/plan';
import type { Preview } from '../preview/preview';
import { CheckContext } from './context';
import { withBranchFix } from './fixes/canonical-name';
import { type RankedCheck, ranked } from './precedence';
import { Reporter } from './reporter';
import { CHECKS } from './table';

const RANKED = ranked(CHECKS);

/** Each step gives one problem or none. */
export function* runChecks(
  checks: readonly RankedCheck[],
  context: CheckContext,
): Generator<readonly Problem[]> {
  const reporter = new Reporter(context.preview);
  for (const row of checks) {
    for (const finding of row.check(context)) {
      const found = finding && reporter.report(finding, row);
      yield found ? [found] : [];
    }
    yield [];
  }
}

/**
 * Runs the checks a step at a time, so that a caller can pause or drop the work; a step may find nothing.
 * Give a preview where an export is loaded and the config has no errors.
 */
export function* problemSteps(
  integration: Integration,
  settings: Settings,
  preview?: Preview,
): Generator<readonly Problem[]> {
  yield integration.problems.map((found) => withBranchFix(found, integration, settings));
  const errors = integration.problems.filter(isError);
  const broken = new Set(errors.map(({ filterId }) => filterId));
  const plan =
    preview?.plan ??
    new Plan(
      integration,
      { settings, syntaxOf: knownSyntax },
      new Map(integration.filters.filter(({ id }) => broken.has(id)).map((filter) => [filter, []])),
    );
  const checks = RANKED.filter(({ isLocal }) => isLocal || errors.length === 0);
  yield* runChecks(checks, new CheckContext(plan, preview));
}

export function findProblems(integration: Integration, settings: Settings, preview?: Preview): Problem[] {
  return bySeverity([...problemSteps(integration, settings, preview)].flat());
}

/** The problems that could make a preview misleading. */
export function previewCautions(preview: Preview): Problem[] {
  const checks = RANKED.filter(({ isCaution }) => isCaution);
  return bySeverity([
    ...preview.integration.problems.filter(({ isIgnoredMarkup }) => isIgnoredMarkup),
    ...[...runChecks(checks, new CheckContext(preview.plan, preview))].flat(),
  ]);
}
