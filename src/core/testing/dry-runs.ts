import { loginAttributes } from '../config/integrations';
import { groupBy } from '../common/group-by';
import { loadDryRun } from '../importers/dry-run/load';
import { Reconciler } from '../preview/dry-run/reconciler';
import { runToEnd } from '../workspace/questions/answers';

const escaped = (text) => text.replace(/[&<"\n]/g, (character) => `&#${character.charCodeAt(0)};`);
const TYPES = { user: 'USER', computer: 'USER', group: 'STATICLIST' };

export function hynode(type, name, attributes = {}, ...children) {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `<${key}>${escaped(value)}</${key}>`);
  return `<hynode type="${type}" name="${escaped(name)}"><attributes>${written.join('')}</attributes>\n${children.join('')}</hynode>`;
}

export const tree = (name, ...children) => hynode('TREE', name, {}, ...children);
export const user = (name, samaccountname, lineage) => hynode('USER', name, { lineage, samaccountname });
export const dryRun = (...nodes) =>
  `<IntegrationData from="AdDataAdapter">${tree('x', ...nodes)}</IntegrationData>`;

/** What the client would write if the preview were right. */
export function dryRunOf(preview, { withAccounts = true } = {}) {
  const { directory, root, synced } = preview;
  const childrenOf = groupBy([...synced.toArray()], (entry) => preview.parentAfter(entry));
  const write = (entry) => {
    const type = TYPES[preview.kindOf(entry)] ?? 'TREE';
    const attributes = {
      lineage: entry === root ? '' : preview.lineageOf(entry),
      samaccountname:
        withAccounts && type === 'USER' ? directory.read(entry, 'sAMAccountName').values[0] : undefined,
    };
    return hynode(type, directory.tree.name(entry), attributes, ...(childrenOf.get(entry) ?? []).map(write));
  };
  return `<IntegrationData>${write(root)}</IntegrationData>`;
}

/** Reads text or bytes, cut into chunks of one size. */
export function readDryRun(content, chunkSize = 65_536, onProgress = undefined, logins = []) {
  const bytes = Buffer.from(content);
  function* open() {
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
  }
  return loadDryRun({ size: bytes.length, open }, onProgress, logins);
}

export async function reconcile(preview, xml, logins = loginAttributes(preview.integration)) {
  return runToEnd(new Reconciler(await readDryRun(xml, undefined, undefined, logins)).reconcile(preview));
}
