import { applyEdits } from '../config/edit/apply';
import { offerFor } from '../outcomes/offer';
import { integrationOf, previewOf } from './configs';
import { corp } from './directories';

/** The entry whose DN starts so, or that has this account name. */
export function entryOf(who, directory = corp) {
  const all = Array.from({ length: directory.size }, (_, entry) => entry);
  const found = all.filter(
    (entry) =>
      directory.tree.dn(entry).replace(/,?DC=.*/, '') === who ||
      directory.read(entry, 'sAMAccountName').values[0] === who,
  );
  if (found.length !== 1) throw new Error(`${who} fits ${found.length} entries`);
  return found[0];
}

/** From `['include', 'aberg', 'OU=Sales']`. Any other request is given as it is. */
export function requestOf(request, directory = corp) {
  if (!Array.isArray(request)) return request;
  const [kind, ...names] = request;
  return { kind, entries: names.map((who) => entryOf(who, directory)) };
}

/** The config after the exact edit for each request in turn. */
export function afterRequests(xml, requests, directory = corp) {
  return requests.reduce((text, request) => {
    const { exact, refusal } = offerFor(previewOf(text, directory), requestOf(request, directory));
    if (!exact) throw new Error(refusal);
    return applyEdits(text, 0, exact.edits);
  }, String(xml));
}

/** Each filter in one line: `Sales/ name +EMEA -Computers`, with `**` after the path if it is inherited. */
export function filtersIn(xml) {
  return integrationOf(xml).filters.map(({ path, spec }) => {
    const lists = [
      ...(spec.include ?? []).map((value) => `+${value}`),
      ...(spec.exclude ?? []).map((value) => `-${value}`),
    ];
    const place = `${path.join('/')}/${spec.inheritable ? '**' : ''}`;
    return [place, spec.appliedClass, spec.text ?? spec.target, ...lists].filter(Boolean).join(' ');
  });
}
