import { Alert } from '@mui/material';
import type { ReactNode } from 'react';
import { describeStop, nameOf } from '../../../core/document/guard';
import { showChanges, useIntegrationChanges } from '../../store/changes';
import { showIntegration } from '../../store/document-actions';
import { useDocument } from '../../store/state';
import { closeForm } from '../../store/view-actions';
import { TextLink } from '../../ui/controls/text-link';

function showChangesOf(index: number): void {
  showIntegration(index);
  showChanges('opened');
}

/** What has changed since opening that the counts, which compare one integration, do not show. */
export function UncountedChanges(): ReactNode {
  const chosen = useDocument(({ integrationIndex }) => integrationIndex);
  return useIntegrationChanges().map((change) => {
    const { index, stop } = change;
    if (stop)
      return (
        <Alert key={`${stop} ${index}`} severity="warning">
          {describeStop(change)}
          {(stop === 'removed' || index !== chosen) && ' The counts here leave that out.'}
        </Alert>
      );
    return (
      index !== chosen && (
        <Alert key={index} severity="info">
          {nameOf(change)} has changes too.{' '}
          <TextLink underline="always" onClick={() => closeForm(() => showChangesOf(index))}>
            Show them
          </TextLink>
        </Alert>
      )
    );
  });
}
