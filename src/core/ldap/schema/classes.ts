interface ObjectClass {
  readonly name: string;
  readonly parent: string;
  /** The common name of the class's `defaultObjectCategory`. */
  readonly category: string;
}

const CLASSES: readonly ObjectClass[] = [
  ['person', 'top', 'Person'],
  ['organizationalPerson', 'person', 'Person'],
  ['user', 'organizationalPerson', 'Person'],
  ['contact', 'organizationalPerson', 'Person'],
  ['inetOrgPerson', 'user', 'Person'],
  ['computer', 'user', 'Computer'],
  ['msDS-ManagedServiceAccount', 'computer', 'ms-DS-Managed-Service-Account'],
  ['msDS-GroupManagedServiceAccount', 'computer', 'ms-DS-Group-Managed-Service-Account'],
  ['group', 'top', 'Group'],
  ['organizationalUnit', 'top', 'Organizational-Unit'],
  ['container', 'top', 'Container'],
  ['groupPolicyContainer', 'container', 'Group-Policy-Container'],
  ['rpcContainer', 'container', 'Rpc-Container'],
  ['msImaging-PSPs', 'container', 'ms-Imaging-PSPs'],
  ['builtinDomain', 'top', 'Builtin-Domain'],
  ['domain', 'top', 'Domain-DNS'],
  ['domainDNS', 'domain', 'Domain-DNS'],
  ['foreignSecurityPrincipal', 'top', 'Foreign-Security-Principal'],
].map(([name, parent, category]) => ({ name, parent, category }));

const BY_NAME = new Map(CLASSES.map((objectClass) => [objectClass.name.toLowerCase(), objectClass]));

export const KNOWN_CLASSES: readonly string[] = CLASSES.map(({ name }) => name);

/** The class and its superclasses, `top` first, as AD lists them. An unknown class stands right below `top`. */
export function classChain(name: string): string[] {
  if (name.toLowerCase() === 'top') return ['top'];
  const known = BY_NAME.get(name.toLowerCase());
  return [...classChain(known?.parent ?? 'top'), known?.name ?? name];
}

/** The common name of the category that entries of this class get. */
export function defaultCategory(className: string): string {
  return BY_NAME.get(className.toLowerCase())?.category ?? className;
}

/**
 * A key for comparing categories. It ignores hyphens, because a category's name is usually its
 * class's name with hyphens added.
 */
export function categoryKey(commonName: string): string {
  return commonName.toLowerCase().replaceAll('-', '');
}
