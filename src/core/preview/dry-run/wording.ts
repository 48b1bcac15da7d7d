// What the page and the command both say of a dry run.
import { counted } from '../../text/words';

export const FORMAT_CAVEAT =
  "Filtree knows this file only from the manual's sample, and was not tried on the vendor's program.";

export function describeAgreement(shared: number, differences: number): string {
  return differences === 0
    ? `The dry run and the preview agree: both sync the same ${counted(shared, 'entry', 'entries')}.`
    : `The dry run and the preview differ on ${counted(differences, 'entry', 'entries')}.`;
}

export function describeUnexplained(differences: number): string {
  return (
    `Whatever the assumptions, they differ on at least ${counted(differences, 'entry', 'entries')}. ` +
    'The export may be older or newer than the dry run, the client may have run another config, or Filtree may be wrong.'
  );
}
