import { loginAttributes } from '../../config/integrations';
import { titleOf } from '../../filters/date-pair';
import type { NodePath } from '../../filters/path';
import { PHONE_ATTRIBUTES } from '../../ldap/schema/schema';
import { type Cause, countCauses, OBSTACLES } from '../../preview/reasons/causes';
import { badLogins } from '../../preview/logins';
import type { EntryRows } from './entry-rows';
import { narrowed } from './entry-query';
import { lacking, type Narrowing } from './narrowing';

export interface CauseCount {
  readonly cause: Cause;
  /** What the filter does, or the obstacle. */
  readonly title: string;
  /** The filter's node; empty for an obstacle. */
  readonly origin: string;
  readonly users: number;
}

/** Synced users who have no mail address, no phone number, or neither. */
export interface ReachGap {
  readonly lacks: 'mail' | 'phone' | 'both';
  readonly narrowing: Narrowing;
  readonly users: number;
}

/** Synced users who may not arrive because of their login. */
export interface LoginGap {
  readonly narrowing: Extract<Narrowing, { kind: 'login' }>;
  readonly users: number;
}

const LOGIN_FAULTS = [
  { kind: 'login', fault: 'empty', label: 'no login' },
  { kind: 'login', fault: 'shared', label: 'a shared login' },
  { kind: 'login', fault: 'unknown', label: 'a login that the export lacks' },
] as const;

/** The users of a branch at a glance. */
export interface Overview {
  readonly users: number;
  readonly synced: number;
  /** The largest first. They add up to the users who are not synced. */
  readonly causes: readonly CauseCount[];
  /** Only for what the export has. */
  readonly gaps: readonly ReachGap[];
  /** Only the faults that some users have. */
  readonly loginGaps: readonly LoginGap[];
  /** Those that the config names as the users' login. */
  readonly loginAttributes: readonly string[];
}

export function overviewOf(rows: EntryRows, path: NodePath): Overview {
  const { preview, reasons } = rows;
  const { directory, integration, plan } = preview;
  const users = rows.usersAt(path);
  const synced = users.and(preview.synced);
  const causes = Array.from(countCauses(preview, users), ([cause, count]): CauseCount => {
    if (typeof cause !== 'number') return { cause, title: OBSTACLES[cause], origin: '', users: count };
    const filter = integration.filters[cause];
    return {
      cause,
      title: titleOf(filter, integration.filters, plan.ruleContext),
      origin: reasons.checker.origin(filter),
      users: count,
    };
  });

  const [mail, phones] = [['mail'], PHONE_ATTRIBUTES].map((names) =>
    names.filter((name) => directory.coverage(name) !== 'not-exported'),
  );
  const missing = {
    mail,
    phone: phones,
    both: mail.length > 0 && phones.length > 0 ? [...mail, ...phones] : [],
  };
  const gaps = (['mail', 'phone', 'both'] as const)
    .filter((lacks) => missing[lacks].length > 0)
    .map((lacks) => {
      const narrowing = lacking(...missing[lacks]);
      return { lacks, narrowing, users: narrowed(preview, synced, [narrowing]).count() };
    });
  const logins = badLogins(preview);
  const loginGaps = LOGIN_FAULTS.map((narrowing) => ({
    narrowing,
    users: synced.countAmong(logins[narrowing.fault]),
  }));
  return {
    users: users.count(),
    synced: synced.count(),
    causes: causes.sort((one, other) => other.users - one.users),
    gaps,
    loginGaps: loginGaps.filter((gap) => gap.users > 0),
    loginAttributes: loginAttributes(integration, 'USER'),
  };
}
