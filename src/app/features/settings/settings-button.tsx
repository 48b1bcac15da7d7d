import Tune from '@mui/icons-material/Tune';
import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import {
  DEFAULT_ASSUMPTIONS,
  describeAssumption,
  labelOf,
  ASSUMPTION_NAMES,
} from '../../../core/filters/settings';
import { formatDay } from '../../../core/ldap/calendar';
import { nameInDn } from '../../../core/ldap/dn';
import { joinWords } from '../../../core/words';
import { showSettings } from '../../store/dialogs';
import { useDocument } from '../../store/state';
import { useOutcome, useRuleContext } from '../../store/use-results';
import { Tag } from '../../ui/tag';

/** Shows every setting that the preview depends on. */
export function SettingsButton(): ReactNode {
  const { today, timeZone, readings, ruledOut = [], root } = useRuleContext().settings;
  const configured = useDocument(({ lastValid }) => lastValid?.rootDn);
  const rootDn = useOutcome(({ summary }) => summary?.rootDn) ?? (root || configured);
  const switched = ASSUMPTION_NAMES.filter((name) => readings[name] !== DEFAULT_ASSUMPTIONS[name]);
  const isSettled = switched.every((name) => ruledOut.includes(labelOf(name, DEFAULT_ASSUMPTIONS[name])));
  const words = switched.map((name) => describeAssumption(labelOf(name, readings[name])));
  return (
    <>
      {switched.length > 0 && (
        <Tag
          tone={isSettled ? undefined : 'warning'}
          title={`The preview takes it that ${joinWords(words, 'and')}`}
          onClick={showSettings}
        >
          {isSettled ? 'read as in the dry run' : 'manual read otherwise'}
        </Tag>
      )}
      <Button
        color="inherit"
        className="settings-button"
        title={rootDn}
        startIcon={<Tune titleAccess="Settings" />}
        onClick={showSettings}
      >
        Today: {formatDay(today)} · {timeZone} · Root: {rootDn ? nameInDn(rootDn) : 'automatic'}
      </Button>
    </>
  );
}
