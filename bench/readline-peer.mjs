// The plainest way to read LDIF in Node: an object for each entry. It decodes nothing.
// readline-peer.mjs FILE keep|drop says whether the objects are held, as a preview would need, or let go at once.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';

export function eachEntry(file, onEntry) {
  let entry = {};
  let values = [];
  const lines = createInterface({ input: createReadStream(file), crlfDelay: Infinity });
  lines.on('line', (line) => {
    if (line === '') {
      if (entry.dn ?? entry['dn:']) onEntry(entry);
      entry = {};
    } else if (line[0] === ' ') values[values.length - 1] += line.slice(1);
    else {
      const space = line.indexOf(' ');
      (values = entry[line.slice(0, space - 1)] ??= []).push(line.slice(space + 1));
    }
  });
  return new Promise((resolve) => lines.on('close', resolve));
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  let count = 0;
  const kept = [];
  await eachEntry(process.argv[2], (entry) => {
    count++;
    if (process.argv[3] === 'keep') kept.push(entry);
  });
  console.error(`${count} entries`);
}
