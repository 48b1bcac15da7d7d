import type { ByteList } from './byte-list';
import { foldedKeys, type Keys } from './keys';
import { type Sieve, sieveOfBeginnings, sieveOfPart, sift } from './sieve';
import { type Hits, TextIndex } from './text-index';

/** A column that is searched more often repays folding all of it. */
const MAX_SIEVED_SEARCHES = 4;
/** As a share of all values. */
const MAX_UNTOLD = 1 / 4;

/** A `TextIndex` of the values' `textKey`s. The first few tests fold only the values that a `Sieve` leaves open. */
export class FoldedIndex {
  private made?: TextIndex;
  private searches = 0;

  constructor(private readonly values: ByteList) {}

  get keys(): Keys {
    return this.whole.keys;
  }

  equalTo(wanted: readonly string[]): Hits {
    return this.sieved(
      () => sieveOfBeginnings(wanted),
      (index) => index.equalTo(wanted),
    );
  }

  matching(initial: string, any: readonly string[], final: string): Hits {
    const isOnePart = initial === '' && any.length === 1 && final === '';
    return this.sieved(
      () => (isOnePart ? sieveOfPart(any[0]) : sieveOfBeginnings([initial])),
      (index) => index.matching(initial, any, final),
    );
  }

  beyond(bound: string, sign: 1 | -1): Hits {
    return this.whole.beyond(bound, sign);
  }

  firstsOfEqual(): Int32Array {
    return this.whole.firstsOfEqual();
  }

  private get whole(): TextIndex {
    return (this.made ??= new TextIndex(foldedKeys(this.values)));
  }

  private sieved(makeSieve: () => Sieve | undefined, test: (index: TextIndex) => Hits): Hits {
    const { values } = this;
    const sieve = !this.made && ++this.searches <= MAX_SIEVED_SEARCHES && makeSieve();
    if (!sieve) return test(this.whole);
    const hits = new Uint8Array(values.length);
    const untold = new Int32Array(Math.ceil(values.length * MAX_UNTOLD));
    const count = sift(values, sieve, hits, untold);
    if (count === untold.length) return test(this.whole);
    const passed = test(new TextIndex(foldedKeys(values, untold.subarray(0, count))));
    for (let at = passed.indexOf(1); at >= 0; at = passed.indexOf(1, at + 1)) hits[untold[at]] = 1;
    return hits;
  }
}
