import { listCardPages } from '../../src-main/analyses/outcomes/card-rows';
import CardPage from '../../src-main/views/html/CardPage.svelte';
import { renderMarkup } from '../../src-main/views/html/render';

/** Returns the HTML of each page of a card. */
export const renderCardPages = (card) =>
  listCardPages(card).map((_, pageIndex) => renderMarkup(CardPage, { card, pageIndex }).body);
