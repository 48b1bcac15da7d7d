/** A name or a numeric OID (RFC 4512, section 1.4), as the source of a regular expression. */
export const OID = String.raw`(?:[A-Za-z][A-Za-z0-9-]*|\d+(?:\.\d+)+)`;
/** An attribute with its options (RFC 4512, section 2.5). */
export const ATTRIBUTE = `${OID}(?:;[A-Za-z0-9-]+)*`;

/** The option of `member;range=0-1499`. It captures the range's end, which is `*` in the last. */
export const RANGE_OPTION = /;range=\d+-(\d+|\*)/i;

const WHOLE_ATTRIBUTE = new RegExp(`^${ATTRIBUTE}$`);

export function isAttributeName(name: string): boolean {
  return WHOLE_ATTRIBUTE.test(name);
}

export function sameAttribute(one: string, other: string): boolean {
  return attributeKey(one) === attributeKey(other);
}

/** What identifies an attribute: neither letter case nor options such as `;lang-de` count. */
export function attributeKey(name: string): string {
  const options = name.indexOf(';');
  return (options < 0 ? name : name.slice(0, options)).toLowerCase();
}

/** The keys of a list of names separated by white space. */
export function attributeKeys(names: string): Set<string> {
  return new Set(names.split(/\s+/).map(attributeKey));
}

/** Removes repeated attributes, ignoring letter case and options. */
export function distinctAttributes(names: readonly string[]): string[] {
  return [...new Map(names.map((name) => [attributeKey(name), name])).values()];
}
