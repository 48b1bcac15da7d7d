import { Bitset } from '../../directory/bitset';
import { domainOf, tryParseDn } from '../../ldap/dn';
import { anyOf, present } from '../../ldap/syntax/filter';
import { IS_DISABLED } from '../../ldap/schema/flags';
import { PHONE_ATTRIBUTES } from '../../ldap/schema/schema';
import type { Doubt } from '../../preview/doubts/doubts';
import { badLoginsIn } from '../../preview/changes/comparison';
import type { Preview } from '../../preview/preview';
import { counted, formatCount, joinWords, MOST_WORDS } from '../../text/words';
import { isExpired } from '../recipes';
import { DESCRIBING_ATTRIBUTES } from './column-roles';
import { NAME_ATTRIBUTES } from './finder';
import { isUnchecked, type ListRow, type ReadList } from './list';
import { MEMBER_ATTRIBUTES, membersOf } from './members';
import type { Expectation, Score } from './score';

const CONTACT_ATTRIBUTES = ['mail', ...PHONE_ATTRIBUTES];

/** What an export must be read with, for a list to be read and checked. */
export const LIST_ATTRIBUTES = [
  ...NAME_ATTRIBUTES,
  ...DESCRIBING_ATTRIBUTES,
  ...MEMBER_ATTRIBUTES,
  ...CONTACT_ATTRIBUTES,
  ...['userAccountControl', 'accountExpires'],
];

/** Why somebody may get no alert although they are synced. */
export type Mark = 'disabled' | 'expired' | 'no mail or phone' | 'no login' | 'shared login';

const MARK_WARNINGS: Readonly<Record<Mark, string>> = {
  disabled: 'The account is disabled.',
  expired: 'The account has expired.',
  'no mail or phone': 'There is no mail address and no phone number, so an alert cannot reach them.',
  'no login': 'The login is empty, so they may not arrive in the alerting system.',
  'shared login': 'Another synced user has the same login, so the two may arrive as one.',
};

export interface Warning {
  /** A word or two for a table's cell. */
  readonly label: string;
  readonly text: string;
}

const MAX_NAMED_MEMBERS = 100;
const NO_MEMBERS = new Int32Array();

function switchedOff({ integration: { isReading, isSending } }: Preview): string | undefined {
  if (isReading && isSending) return undefined;
  return `The integration's ${isReading ? 'synchronizer' : 'adapter'} is switched off, so nobody is sent.`;
}

/** Holds a list that was read against one preview. */
export class ListCheck {
  readonly switchedOff?: string;
  /** About the list as a whole. */
  readonly generalWarnings: readonly string[];
  private knownScore?: Score;
  private readonly marked: readonly (readonly [Mark, Bitset])[];

  constructor(
    readonly preview: Preview,
    readonly list: ReadList,
    readonly expectation: Expectation,
    private readonly doubts: readonly Doubt[] = preview.doubts,
  ) {
    const { directory, settings, kinds } = preview;
    const mustBeSynced = expectation === 'synced';
    const hasContacts = CONTACT_ATTRIBUTES.some((name) => directory.coverage(name) !== 'not-exported');
    const logins = badLoginsIn(preview);
    const reachable = directory.select(anyOf(CONTACT_ATTRIBUTES.map(present))).possible;
    this.marked = [
      ['disabled', directory.select(IS_DISABLED).certain],
      ['expired', directory.select(isExpired(settings)).certain],
      ['no mail or phone', hasContacts ? kinds.entries.user.without(reachable) : new Bitset(directory.size)],
      ['no login', logins.empty],
      ['shared login', logins.shared],
    ];
    this.switchedOff = mustBeSynced ? switchedOff(preview) : undefined;
    this.generalWarnings =
      mustBeSynced && !hasContacts && list.counts.found > 0
        ? [
            'The export has no mail addresses and no phone numbers, so Filtree cannot tell whom an alert would reach.',
          ]
        : [];
  }

  /** Whether the filters treat the entry as the list asks. */
  passes(entry: number): boolean {
    return this.preview.synced.has(entry) === (this.expectation === 'synced');
  }

  /** Whether the row's person was found, and has the other result. */
  isBroken({ status, entries }: ListRow): boolean {
    return status === 'found' && (this.switchedOff !== undefined || !this.passes(entries[0]));
  }

  marksOf(entry: number): Mark[] {
    return this.marked.filter(([, entries]) => entries.has(entry)).map(([mark]) => mark);
  }

  get score(): Score {
    return (this.knownScore ??= this.findScore());
  }

  private findScore(): Score {
    const { rows, counts } = this.list;
    let [broken, misfits, warnings] = [0, 0, this.generalWarnings.length];
    for (const row of rows) {
      broken += Number(this.isBroken(row));
      misfits += Number(isUnchecked(row));
      warnings += Number(this.warningsOf(row).length > 0);
    }
    const score = { met: counts.found - broken, broken, misfits, total: counts.found + misfits, warnings };
    return this.switchedOff ? { ...score, switchedOff: this.switchedOff } : score;
  }

  /** The listed entries that the filters treat the other way, and the members of listed groups and OUs that they do. */
  get failing(): { entry: number; through?: number }[] {
    const listed = this.list.rows.filter(({ status }) => status === 'found').map(({ entries }) => entries[0]);
    const throughs = new Map<number, number | undefined>(listed.map((entry) => [entry, undefined]));
    for (const entry of listed)
      for (const member of this.failingMembers(entry)) if (!throughs.has(member)) throughs.set(member, entry);
    return Array.from(throughs, ([entry, through]) => ({ entry, through })).filter(
      ({ entry }) => !this.passes(entry),
    );
  }

  /** What leaves a row met, but not safely so. */
  warningsOf(row: ListRow): Warning[] {
    if (row.status !== 'found' && !(row.status === 'repeat' && row.entries.length > 0)) return [];
    const [entry] = row.entries;
    const aboutName = this.nameWarnings(row, entry);
    if (row.status === 'repeat') return aboutName;
    const marks = this.expectation === 'synced' ? this.marksOf(entry) : [];
    const causes = this.doubts.filter(({ entries }) => entries.has(entry)).map(({ cause }) => cause);
    return [
      ...marks.map((mark) => ({ label: mark, text: MARK_WARNINGS[mark] })),
      ...(causes.length > 0
        ? [{ label: 'uncertain', text: `The result is uncertain (${causes.join(', ')}).` }]
        : []),
      ...aboutName,
      ...this.memberWarnings(entry),
    ];
  }

  /** Signs that the row means somebody else than the entry that was found. */
  private nameWarnings({ match, otherName, mayBeNamesake }: ListRow, entry: number): Warning[] {
    if (!match && !mayBeNamesake) return [];
    const { tree } = this.preview.directory;
    const similar = match?.similar?.filter((other) => other !== entry && !this.passes(other)) ?? [];
    const texts = [
      otherName && `The list says "${otherName}", but "${match?.text}" belongs to ${tree.name(entry)}.`,
      mayBeNamesake && 'An earlier row has the same name with another department, so they may be two people.',
      similar.length > 0 &&
        `It could also mean ${this.names(similar)}, who ${similar.length === 1 ? 'is' : 'are'} ${this.otherResult}.`,
      match?.domain &&
        !this.isInDomain(entry, match.domain) &&
        `${match.domain} seems to be another domain than that of ${tree.dn(entry)}.`,
    ];
    return texts.flatMap((text) => (text ? { label: 'may be someone else', text } : []));
  }

  private memberWarnings(entry: number): Warning[] {
    const members = membersOf(this.preview.directory, entry);
    if (!members) return [];
    const { users, isComplete } = members;
    const failing = this.failingMembers(entry);
    const doubtful = users.filter((user) => this.doubts.some(({ entries }) => entries.has(user)));
    const warnings: Warning[] = [];
    if (failing.length > 0)
      warnings.push({
        label: `${formatCount(failing.length)} of ${counted(users.length, 'member')} ${this.otherResult}`,
        text: `Of its ${counted(users.length, 'member')}, ${formatCount(failing.length)} ${failing.length === 1 ? 'is' : 'are'} ${this.otherResult}: ${this.names(failing, MAX_NAMED_MEMBERS)}.`,
      });
    if (doubtful.length > 0)
      warnings.push({ label: 'uncertain', text: `The result is uncertain for ${this.names(doubtful)}.` });
    if (!isComplete)
      warnings.push({ label: 'members unknown', text: 'The export may not show all of its members.' });
    else if (users.length === 0 && this.expectation === 'synced')
      warnings.push({ label: 'no members', text: 'The export shows no users in it.' });
    return warnings;
  }

  private failingMembers(entry: number): Int32Array {
    return membersOf(this.preview.directory, entry)?.users.filter((user) => !this.passes(user)) ?? NO_MEMBERS;
  }

  private get otherResult(): string {
    return this.expectation === 'synced' ? 'not synced' : 'synced';
  }

  private names(entries: Int32Array | readonly number[], most = MOST_WORDS): string {
    const { tree } = this.preview.directory;
    // Only the first few are said, and a name may hold a comma.
    const names = Array.from(entries, (entry, at) => (at < most ? tree.name(entry) : ''));
    return joinWords(
      names.map((name) => (name.includes(',') ? `"${name}"` : name)),
      'and',
      most,
    );
  }

  /** An export does not hold the short name of its domain, but that is usually the start of one of its DNS labels. */
  private isInDomain(entry: number, domain: string): boolean {
    const { directory } = this.preview;
    const parts = domainOf(tryParseDn(directory.tree.dn(entry)) ?? []).map(([{ value }]) =>
      value.toLowerCase(),
    );
    const suffix = directory.read(entry, 'userPrincipalName').values.at(0)?.split('@').at(1)?.toLowerCase();
    const given = domain.toLowerCase();
    if (given.includes('.')) return parts.join('.') === given || suffix === given;
    return [...parts.slice(0, Math.max(1, parts.length - 1)), ...(suffix?.split('.').slice(0, 1) ?? [])].some(
      (label) => label.startsWith(given),
    );
  }
}
