// `preview` and `check` of a config near the limit of 10 MB, beside one a tenth of its size.
import { CLI } from '../scripts/run.mjs';
import { LARGE_SHAPES, unitsLdif } from './configs.mjs';
import { TODAY } from './generate.mjs';
import { command, inTurns, written } from './measure.mjs';
import { ms, printRow } from './table.mjs';

const UNITS = 300;
const SAMPLE_COUNT = 10_000;

/** The config of that shape that has about so many bytes. */
export function ofSize(xmlOf, size) {
  const guess = Math.round((SAMPLE_COUNT * size) / xmlOf(SAMPLE_COUNT).length);
  return xmlOf(Math.round((guess * size) / xmlOf(guess).length));
}

export function measureLargeConfigs() {
  const directory = written(`units-${UNITS}.ldif`, unitsLdif(UNITS));
  for (const [shape, xmlOf] of Object.entries(LARGE_SHAPES)) {
    const files = [9e6, 9e5].map((size) => written(`large-${size}.xml`, ofSize(xmlOf, size)));
    for (const name of ['preview', 'check']) {
      const [large, small] = inTurns(
        ...files.map((file) => command(CLI, name, file, directory, '--today', TODAY)),
      );
      printRow(`\`filtree ${name}\`, 9 MB of ${shape}, beside 0.9 MB`, ms(large.ms), ms(small.ms), {
        atMost: 12,
      });
    }
  }
}
