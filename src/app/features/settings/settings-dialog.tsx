import { Button, TextField } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { Controller, type ControllerProps, useForm, useWatch } from 'react-hook-form';
import {
  DEFAULT_ASSUMPTIONS,
  labelOf,
  ASSUMPTION_NAMES,
  type AssumptionLabel,
  ASSUMPTION_WORDS,
  ASSUMPTIONS,
  type Assumptions,
} from '../../../core/filters/settings';
import { dayAt, FIRST_DAY, isTimeZone, parseIsoDay } from '../../../core/ldap/values/calendar';
import { tryParseDn } from '../../../core/ldap/dn';
import { changeSettings } from '../../store/settings-actions';
import { currentWorkspace, useDocument, useWorkspace } from '../../store/state';
import { Modal } from '../../ui/dialogs/modal';

type Values = Assumptions & Record<'today' | 'timeZone' | 'root' | 'maxLostPercent' | 'maxLostUsers', string>;

function apply(
  { today, timeZone, root, maxLostPercent, maxLostUsers, ...readings }: Values,
  ruledOut: readonly AssumptionLabel[],
): void {
  const { choices: earlier, settings } = currentWorkspace();
  const followsClock =
    today === dayAt(earlier.now, timeZone) || (!earlier.chosenDay && today === settings.today);
  changeSettings({
    chosenDay: followsClock ? undefined : today,
    timeZone,
    root: root.trim(),
    readings,
    ruledOut,
    maxLostPercent: Number(maxLostPercent),
    maxLostUsers: Number(maxLostUsers),
  });
}

export default function SettingsDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const state = useWorkspace(({ choices }) => choices);
  const configuredRoot = useDocument(({ parsed }) => parsed.integration?.rootDn);
  const { readings, today, timeZone, root } = useWorkspace((workspace) => workspace.settings);
  const [ruledOut, setRuledOut] = useState(state.ruledOut);
  const { control, handleSubmit } = useForm<Values>({
    mode: 'onTouched',
    defaultValues: {
      today,
      timeZone,
      root,
      ...readings,
      maxLostPercent: String(state.maxLostPercent),
      maxLostUsers: String(state.maxLostUsers),
    },
  });
  const chosen = useWatch({ control });
  const field = (
    name: keyof Values,
    validate: (text: string) => true | string,
    props: Parameters<typeof TextField>[0],
  ): ReactNode => {
    const render: ControllerProps<Values>['render'] = ({
      field: { ref, ...input },
      fieldState: { error },
    }) => (
      <TextField
        {...props}
        {...input}
        inputRef={ref}
        error={error !== undefined}
        helperText={error?.message ?? props.helperText}
      />
    );
    return <Controller key={name} name={name} control={control} rules={{ validate }} render={render} />;
  };
  const submit = handleSubmit((values) => {
    apply(values, ruledOut);
    onClose();
  });

  return (
    <Modal
      title="Settings"
      onClose={onClose}
      onSubmit={() => void submit()}
      actions={
        <Button type="submit" variant="contained">
          Apply
        </Button>
      }
    >
      <div className="fields">
        {field('today', (text) => (parseIsoDay(text) ?? '') >= FIRST_DAY || 'Choose a day.', {
          label: 'Today',
          type: 'date',
        })}
        {field('timeZone', (text) => isTimeZone(text) || 'Choose a zone such as Europe/Berlin.', {
          label: 'Time zone',
          slotProps: { htmlInput: { list: 'time-zones' } },
        })}
        <datalist id="time-zones">
          {['UTC', ...Intl.supportedValuesOf('timeZone')].map((zone) => (
            <option key={zone} value={zone} />
          ))}
        </datalist>
      </div>
      {field(
        'root',
        (text) =>
          text.trim() === '' ||
          tryParseDn(text) !== undefined ||
          'Enter a distinguished name, such as OU=Sales,DC=example,DC=com.',
        {
          label: 'Root DN',
          placeholder: configuredRoot,
          helperText: `Where the preview starts. Leave it empty to use ${configuredRoot ? 'the root in the config' : 'the top of the export'}. It is not written to the XML.`,
        },
      )}
      <div>
        <h3>Assumptions</h3>
        <p className="muted">
          The vendor’s manual is unclear on these points. Anyone whose result depends on one is marked as
          uncertain.
        </p>
      </div>
      {ASSUMPTION_NAMES.map((name) => {
        const texts: Readonly<Record<string, string>> = ASSUMPTION_WORDS[name];
        const children = ASSUMPTIONS[name].map((value) => (
          <option key={value} value={value}>
            {texts[value]}
            {value === DEFAULT_ASSUMPTIONS[name] && ' (default)'}
            {ruledOut.includes(labelOf(name, value)) && ' (ruled out)'}
          </option>
        ));
        return field(name, () => true, {
          label: texts.point,
          helperText:
            ruledOut.includes(labelOf(name, chosen[name] ?? readings[name])) &&
            'A dry run ruled this out. If you apply it, the people who depend on it are marked as uncertain again.',
          select: true,
          slotProps: { select: { native: true } },
          children,
        });
      })}
      {state.ruledOut.length > 0 && (
        <div className="row">
          <span className="grow" role="status">
            {ruledOut.length > 0
              ? 'A dry run ruled out some assumptions, so they no longer make anyone uncertain.'
              : 'After you apply this, no assumption is ruled out.'}
          </span>
          <Button onClick={() => setRuledOut(ruledOut.length > 0 ? [] : state.ruledOut)}>
            {ruledOut.length > 0 ? 'Reset what is ruled out' : 'Keep what is ruled out'}
          </Button>
        </div>
      )}
      <h3>Warn before saving if more users would be lost than either limit</h3>
      <div className="fields">
        {field(
          'maxLostPercent',
          (text) => (/^\d+(?:\.\d+)?$/.test(text) && Number(text) <= 100) || 'Enter a number from 0 to 100.',
          { label: 'Percent of synced users' },
        )}
        {field('maxLostUsers', (text) => /^\d{1,9}$/.test(text) || 'Enter a whole number.', {
          label: 'Number of users',
        })}
      </div>
    </Modal>
  );
}
