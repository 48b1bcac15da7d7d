import Tune from '@mui/icons-material/Tune';
import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import {
  ASSUMPTION_NAMES,
  DEFAULT_ASSUMPTIONS,
  describeAssumption,
  labelOf,
} from '../../../core/filters/settings';
import { formatDay } from '../../../core/ldap/values/calendar';
import { nameInDn } from '../../../core/ldap/dn';
import { joinWords } from '../../../core/text/words';
import { DEFAULT_PREFERENCES } from '../../../core/workspace/preferences';
import { showSettings } from '../../store/dialogs';
import { useWorkspace } from '../../store/state';
import { Tag } from '../../ui/controls/tag';

/** Opens the settings. Any setting that changes the preview and is not at its default is shown beside it. */
export function SettingsButton(): ReactNode {
  const { today, timeZone, readings, ruledOut = [], root } = useWorkspace(({ settings }) => settings);
  const hasChosenDay = useWorkspace(({ choices }) => choices.chosenDay !== undefined);
  const [day, zone] = [`Today: ${formatDay(today)}`, timeZone];
  const unusual = [
    hasChosenDay && day,
    zone !== DEFAULT_PREFERENCES.timeZone && zone,
    root && `Root: ${nameInDn(root)}`,
  ].filter(Boolean);
  const changed = ASSUMPTION_NAMES.filter((name) => readings[name] !== DEFAULT_ASSUMPTIONS[name]);
  const isFromDryRun = changed.every((name) => ruledOut.includes(labelOf(name, DEFAULT_ASSUMPTIONS[name])));
  const assumptions = changed.map((name) => describeAssumption(labelOf(name, readings[name])));
  return (
    <>
      {unusual.length > 0 && <Tag onClick={showSettings}>{unusual.join(' · ')}</Tag>}
      {changed.length > 0 && (
        <Tag
          tone={isFromDryRun ? undefined : 'warning'}
          title={`The preview assumes that ${joinWords(assumptions, 'and')}`}
          onClick={showSettings}
        >
          {isFromDryRun ? 'assumptions from a dry run' : 'assumptions changed'}
        </Tag>
      )}
      <Button title={`${day} · ${zone}`} startIcon={<Tune />} onClick={showSettings}>
        Settings
      </Button>
    </>
  );
}
