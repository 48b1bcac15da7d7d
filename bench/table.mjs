export function median(numbers) {
  return numbers.toSorted((one, other) => one - other)[numbers.length >> 1];
}

export const ms = (value) => ({
  value,
  text: value < 1000 ? `${value.toFixed(value < 100 ? 1 : 0)} ms` : `${(value / 1000).toFixed(2)} s`,
});
export const bytes = (value) => ({
  value,
  text: value < 1e6 ? `${Math.round(value / 1e3)} kB` : `${Math.round(value / 1e6)} MB`,
});

export function printHeader() {
  console.log('\n| What | Filtree | Beside | Ratio | Target |\n|---|--:|--:|--:|---|');
}

/** `faster` is the least that theirs ÷ ours may be; `atMost` the most that ours ÷ theirs may be. */
export function printRow(what, ours, theirs, { faster, atMost }) {
  const ratio = faster ? theirs.value / ours.value : ours.value / theirs.value;
  const isMet = faster ? ratio >= faster : ratio <= atMost;
  const unit = faster ? '× faster' : '×';
  const target = `${faster ? `≥ ${faster}` : `≤ ${atMost}`}×: ${isMet ? 'met' : 'MISSED'}`;
  console.log(
    `| ${what} | ${ours.text} | ${theirs.text} | ${ratio.toFixed(ratio < 10 ? 2 : 1)}${unit} | ${target} |`,
  );
}
