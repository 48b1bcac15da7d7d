import { CsvReader } from './csv/csv';
import { dialectNamed, dialectOf } from './csv/dialect';
import type { DateSettings } from './csv/local-dates';
import type { LoadTarget } from './destination';
import { JsonReader } from './json/json';
import type { CsvSetup, ExportReader, SliceableReader } from './reader';
import type { CsvHeader } from './sniff';

// Most exports are LDIF, so the page fetches these readers and their libraries only after its first screen.

export function csvReader(
  target: LoadTarget,
  header: CsvHeader,
  head: string,
  options: DateSettings,
): ExportReader {
  return new CsvReader(target, header, dialectOf(header, head), options);
}

export function csvSliceReader(target: LoadTarget, setup: CsvSetup, timeZone?: string): SliceableReader {
  const { format, dateOrder, headers } = setup;
  return new CsvReader(target, { ...setup, line: 1 }, dialectNamed(format), { timeZone, dateOrder }, headers);
}

export function jsonReader(target: LoadTarget, options: DateSettings): ExportReader {
  return new JsonReader(target, options);
}
