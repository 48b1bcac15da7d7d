import { onDemand } from '../on-demand';

export const Modal = onDemand(() => import('./modal-view'));
