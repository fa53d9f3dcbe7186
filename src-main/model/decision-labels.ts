// The column order and labels of a playbook's decisions on its card.
import type { Order } from './playbook';
import { listDecisions } from './decisions';

/** In the order of the card's columns: each unit from off to running. */
export const CARD_DECISIONS = listDecisions(
  'receiverOff',
  'receiverOn',
  'receiverStandby',
  'turbineOff',
  'turbineWarm',
  'turbineCold',
  'turbineOn',
  'follow',
);

const ORDER_LABELS: Partial<Record<Order, string>> = {
  collect: 'go on',
  spill: 'no order',
  heat: 'full',
  free: 'own load',
};
export const getOrderLabel = (order: Order): string => ORDER_LABELS[order] ?? order;
