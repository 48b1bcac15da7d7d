import { LimitError } from '../../common/errors';
import { attributeKey } from '../../ldap/syntax/attribute';
import { isPassword } from '../../ldap/schema/private';
import { schemaAttribute } from '../../ldap/schema/schema';
import { formatCount } from '../../text/words';

export const MAX_ATTRIBUTE_NAMES = 10_000;

export function tooManyNames(): LimitError {
  return new LimitError(
    `The export is past the limit of ${formatCount(MAX_ATTRIBUTE_NAMES)} attribute names.`,
  );
}

export interface NamesSeen {
  readonly named: ReadonlySet<string>;
  readonly requested: ReadonlySet<string>;
  readonly isAllRequested: boolean;
}

/** The attributes that an export names, and those that it shows were asked for. */
export class AttributeNames {
  private readonly named = new Set<string>();
  private readonly requested = new Set<string>();
  private readonly withheld = new Set<string>();
  private isAllRequested = false;

  /** `wants` tells which attributes are stored. */
  constructor(private readonly wants: (attribute: string) => boolean) {}

  /** Counts a name toward the limit, whether or not its values are kept. */
  count(attribute: string): void {
    if (this.named.add(attributeKey(attribute)).size > MAX_ATTRIBUTE_NAMES) throw tooManyNames();
  }

  request(attribute: string): void {
    if (this.requested.add(attributeKey(attribute)).size > MAX_ATTRIBUTE_NAMES) throw tooManyNames();
  }

  /** Notes that the export asked for all attributes. That covers those of the schema that are not constructed. */
  requestAll(): void {
    this.isAllRequested = true;
  }

  seen(): NamesSeen {
    const { named, requested, isAllRequested } = this;
    return { named, requested, isAllRequested };
  }

  /** Whether `join` is sure to stay within the limit. */
  hasRoomFor({ named, requested }: NamesSeen): boolean {
    return (
      Math.max(this.named.size + named.size, this.requested.size + requested.size) <= MAX_ATTRIBUTE_NAMES
    );
  }

  join({ named, requested, isAllRequested }: NamesSeen): void {
    for (const key of named) this.named.add(key);
    for (const key of requested) this.requested.add(key);
    this.isAllRequested ||= isAllRequested;
  }

  /** Notes that the server withheld an attribute, because entries that must have it lack it. */
  markWithheld(attribute: string): void {
    this.withheld.add(attributeKey(attribute));
  }

  /** Whether the directory would hold the attribute if any entry had it. */
  wasRequested(attribute: string): boolean {
    const key = attributeKey(attribute);
    if (!this.wants(key) || isPassword(key) || this.withheld.has(key)) return false;
    return this.requested.has(key) || (this.isAllRequested && schemaAttribute(key)?.constructed === false);
  }
}
