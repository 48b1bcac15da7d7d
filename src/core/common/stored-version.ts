// What the loaders of stored data share. A change to a stored format raises its version and adds a migration.

/** The fields of a stored record. Throws unless its version is one from 1 to `newest`. */
export function storedFields(stored: unknown, newest: number): Record<string, unknown> {
  const fields: Record<string, unknown> = typeof stored === 'object' && stored !== null ? { ...stored } : {};
  const { version } = fields;
  if (typeof version === 'number' && version > newest)
    throw new Error('A newer version of Filtree wrote it.');
  if (!Number.isInteger(version) || Number(version) < 1) throw damagedError();
  return fields;
}

export function damagedError(): Error {
  return new Error('It is damaged.');
}

export function isCount(value: unknown): value is number {
  return typeof value === 'number' && value >= 0;
}
