import { Button, Card } from '@mui/material';
import type { ReactNode } from 'react';
import { describeSpec } from '../../../core/filters/spec';
import type { ConfigFilter } from '../../../core/filters/table';
import { useRuleContext } from '../../store/use-results';
import { goToFilter } from '../../store/view-actions';
import { steady } from '../../ui/steady';

export const InheritedCard = steady(function InheritedCard({
  id,
  spec,
}: Pick<ConfigFilter, 'id' | 'spec'>): ReactNode {
  return (
    <Card className="card is-inherited">
      <div className="card-head">
        <p className="grow">{describeSpec(spec, useRuleContext())}</p>
        <Button onClick={() => goToFilter(id)}>Go there</Button>
      </div>
    </Card>
  );
});
