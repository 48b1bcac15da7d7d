import { useMemo } from 'react';
import { changesToGuard, type IntegrationChange } from '../../core/document/integration-changes';
import { useDocument } from './state';

/** The chosen integration, and each other that was changed, switched off or removed since the file was opened. */
export function useIntegrationChanges(): readonly IntegrationChange[] {
  const document = useDocument((present) => present);
  return useMemo(() => changesToGuard(document), [document]);
}
