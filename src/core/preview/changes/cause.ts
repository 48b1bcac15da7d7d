/** Why an entry is gained or lost, in the order in which the causes are tried. */
export const CAUSES = ['new', 'deleted', 'branch', 'moved', 'changed', 'aged', 'config'] as const;
export type Cause = (typeof CAUSES)[number];

/** What each cause means, as a heading above the entries that have it. */
export const CAUSE_TITLES: Readonly<Record<Cause, string>> = {
  new: 'New in the directory',
  deleted: 'No longer in the directory',
  branch: 'Their branch was renamed or moved',
  moved: 'Moved to another branch',
  changed: 'Their account status or details changed',
  aged: 'A date has left or entered the range of a filter',
  config: 'The config was edited',
};
