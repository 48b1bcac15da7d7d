// The parts that the cards of filters and of transforms share.
import { Button, Card } from '@mui/material';
import { memo, type ReactNode, type RefObject, useEffect, useRef } from 'react';
import { closeForm } from '../store/view-actions';

interface RuleCardProps {
  /** Tells the card from all others, as in `filter 3`. */
  readonly cardId: string;
  readonly label: string;
  readonly title: string;
  readonly isOpen: boolean;
  /** The buttons beside the title. The one that opens the form must have the attribute `data-toggle`. */
  readonly controls: ReactNode;
  readonly children: ReactNode;
}

/** The card of a filter or a transform. It scrolls into view when its form opens. */
export function RuleCard({ cardId, label, title, isOpen, controls, children }: RuleCardProps): ReactNode {
  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    if (isOpen) card.current?.scrollIntoView({ block: 'nearest' });
  }, [isOpen]);
  return (
    <Card
      component="article"
      ref={card}
      className={isOpen ? 'card is-open' : 'card'}
      aria-label={label}
      data-card={cardId}
    >
      <div className="card-head">
        <h4 className="grow">{title}</h4>
        {controls}
      </div>
      {children}
    </Card>
  );
}

/** Closes the open form and gives the focus to its card, which is a new element by then. */
export function closeCard(cardId: string): void {
  const focus = (): void =>
    document.querySelector<HTMLElement>(`[data-card="${cardId}"] [data-toggle]`)?.focus();
  closeForm(() => requestAnimationFrame(focus));
}

/** When the card that had the focus is removed, moves the focus to the first button in the returned element. */
export function useFocusAfterRemoval(cards: number): RefObject<HTMLElement | null> {
  const section = useRef<HTMLElement>(null);
  const shown = useRef(cards);
  useEffect(() => {
    if (cards < shown.current && document.activeElement === document.body)
      section.current?.querySelector('button')?.focus();
    shown.current = cards;
  }, [cards]);
  return section;
}

interface InheritedCardProps {
  readonly id: number;
  readonly title: string;
  readonly remark?: string;
  readonly onGo: (id: number) => void;
}

/** A filter or a transform of a branch further up. */
export const InheritedCard = memo(function InheritedCard({
  id,
  title,
  remark,
  onGo,
}: InheritedCardProps): ReactNode {
  return (
    <Card className="card is-inherited">
      <div className="card-head">
        <p className="grow">
          {title} {remark && <span className="muted">· {remark}</span>}
        </p>
        <Button onClick={() => onGo(id)}>Go there</Button>
      </div>
    </Card>
  );
});
