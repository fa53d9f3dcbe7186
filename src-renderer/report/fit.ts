/** Schedule layouts in order of increasing density; see report.css. */
const LAYOUTS = ['roomy', 'plain', 'close', 'dense', 'densest', 'densest-lean'];
/** Chart height factors, tried in order until the page fits. */
const CHART_SCALES = [1.4, 1.2, 1, 0.9, 0.8];
const MIN_CHART_SCALE = 0.7;

/**
 * Applies the least dense layout in which `section` fits on one page. This is measured in the browser, because it
 * depends on the installed fonts. Call before the charts are drawn.
 */
export function fitToPage(section: HTMLElement): void {
  const canvases = [...section.querySelectorAll('canvas')].map((canvas) => ({ canvas, height: canvas.height }));
  const fitsOnPage = (layout: string, scale: number): boolean => {
    section.dataset.layout = layout;
    for (const { canvas, height } of canvases) canvas.height = Math.round(height * scale);
    // Horizontal overflow would scale down the whole printed page.
    return section.scrollWidth <= section.clientWidth + 1 && section.offsetHeight <= Number(section.dataset.pageHeight);
  };
  document.documentElement.classList.add('as-printed');
  if (!LAYOUTS.some((layout) => CHART_SCALES.some((scale) => fitsOnPage(layout, scale))))
    fitsOnPage('densest-lean', MIN_CHART_SCALE);
  document.documentElement.classList.remove('as-printed');
}

/** Tried in order until the card fits. */
const CARD_FONT_SIZES_REM = [1, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.65, 0.6];
const CARD_LINE_HEIGHTS = [1.7, 1.55, 1.4, 1.3, 1.2];

/**
 * Applies the largest font size at which the card's tables fit the page width, and then the whole card fits its height.
 */
export function fitCard(section: HTMLElement): void {
  const levelTables = section.querySelector('.levels') as HTMLElement;
  const fitsOnPage = (): boolean => section.offsetHeight <= Number(section.dataset.cardHeight);
  document.documentElement.classList.add('as-printed');
  const maxTableFontSize = CARD_FONT_SIZES_REM.find((size) => {
    levelTables.style.fontSize = `${size}rem`;
    return levelTables.scrollWidth <= levelTables.clientWidth;
  });
  CARD_FONT_SIZES_REM.some((size) => {
    section.style.fontSize = `${size}rem`;
    levelTables.style.fontSize = `${Math.min(size, maxTableFontSize ?? 0.6)}rem`;
    return CARD_LINE_HEIGHTS.some((lineHeight) => {
      levelTables.style.setProperty('--card-line', String(lineHeight));
      return fitsOnPage();
    });
  });
  document.documentElement.classList.remove('as-printed');
}
