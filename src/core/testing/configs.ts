import { readConfig } from '../config/read';
import { Preview } from '../preview/preview';
import { SyncChange } from '../preview/changes/sync-change';
import { DEFAULT_ASSUMPTIONS } from '../filters/settings';
import { corp } from './directories';

export const SETTINGS = { today: '2026-06-15', timeZone: 'UTC', root: '', readings: DEFAULT_ASSUMPTIONS };

const values = (list, items) =>
  items.length ? `<${list}>${items.map((item) => `<value>${item}</value>`).join('')}</${list}>` : '';
const INHERITED = 'inheritable="true"';
export const FOR_USERS = `appliedClass="user" ${INHERITED}`;

export const lists = (target, include, exclude = [], attributes = INHERITED) =>
  `<filter type="attribute" target="${target}" ${attributes}>${values('include', include)}${values('exclude', exclude)}</filter>`;
export const dates = (target, range) =>
  `<filter type="date" target="${target}" ${INHERITED}><applicableClasses><class>user</class></applicableClasses>${range}</filter>`;
export const ldap = (text, attributes = FOR_USERS) =>
  `<filter type="LDAP" ${attributes}><![CDATA[ ${text} ]]></filter>`;
export const node = (name, filters, ...nodes) =>
  `<node name="${name}"><filters>${filters}</filters>${nodes.join('')}</node>`;
export const move = (target, destination = '..', inheritable = true) =>
  `<transform type="move" inheritable="${inheritable}"><target>${target}</target><destination>${destination}</destination></transform>`;
export const remove = (target, inheritable = true) =>
  `<transform type="delete" inheritable="${inheritable}"><target>${target}</target></transform>`;
export const transforms = (...list) => `<transforms>${list.join('')}</transforms>`;
export const config = (filters, ...nodes) =>
  `<hierarchyConfig><filters>${filters}</filters>${nodes.join('')}</hierarchyConfig>`;

export function integrationOf(xml, index = 0) {
  const read = readConfig(String(xml));
  if (read.kind === 'ill-formed') throw new Error(read.problem.message);
  return read.integrations[index];
}

export function previewOf(xml, directory = corp, { readings, ...settings } = {}) {
  return new Preview(directory, integrationOf(xml), {
    ...SETTINGS,
    ...settings,
    readings: { ...DEFAULT_ASSUMPTIONS, ...readings },
  });
}

/** In users, from two whole previews. */
export function effectBetween(before, after, directory = corp) {
  return SyncChange.between(previewOf(before, directory), previewOf(after, directory)).effect;
}

export function namesIn({ directory }, entries) {
  return Array.from(entries.toArray(), (entry) => directory.tree.name(entry)).sort();
}
