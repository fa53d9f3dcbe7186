// Renders the report, the operator's sheet and the cards as self-contained HTML files.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Component } from 'svelte';
import { render } from 'svelte/server';
import { InputError } from '../../util/errors';
import { selectReportCards } from '../card-files';
import type { Cover } from '../cover';
import type { Report } from '../description';
import CardSections from './CardSections.svelte';
import { PAPERS, type PageProps } from './layout';
import ReportPage from './ReportPage.svelte';
import SheetPage from './SheetPage.svelte';

const NOSCRIPT_NOTE =
  '<noscript><p class="note">The charts need scripts, which are off. All text and tables are here.</p></noscript>';

/** Returns a component's HTML, without Svelte's hydration comments. */
export function renderMarkup<Props extends object>(
  component: Component<NoInfer<Props>>,
  props: Props,
): { head: string; body: string } {
  const { head, body } = render(component as Component, { props });
  return { head: head.replace(/<!--.*?-->/g, ''), body: body.replace(/<!--.*?-->/g, '') };
}

/** The file's content security policy allows its one script and no request. Its assets are built beside the directory of `workerFile`. */
async function renderDocument<Props extends PageProps>(
  component: Component<NoInfer<Props>>,
  props: Props,
  workerFile: string,
): Promise<string> {
  const { report, cover } = props;
  const readAsset = (name: string): Promise<string> => readFile(join(workerFile, '..', '..', 'report', name), 'utf8');
  const script = (await readAsset('report.js')).replace(/<(\/script|!--)/gi, '\\x3C$1');
  const scriptHash = createHash('sha256').update(script).digest('base64');
  const footer = `Helioplan · ${report.kind}${report.synthetic ? ' · synthetic weather' : ''}`;
  const { head, body } = renderMarkup(component, props);
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
${head}
<style>${await readAsset('report.css')}@page { size: ${cover.paper}; margin: ${PAPERS[cover.paper].margins}; @bottom-left { content: '${footer}' } }</style></head>
<body><main>
${body}
${body.includes('<canvas') ? NOSCRIPT_NOTE : ''}
</main>
<script>${script}</script>
</body></html>
`;
}

export function renderReportPage(report: Report, cover: Cover, workerFile: string): Promise<string> {
  return renderDocument(ReportPage, { report, cover }, workerFile);
}

export async function renderSheetPage(
  report: Report,
  cover: Cover,
  workerFile: string,
  planId?: string,
): Promise<string> {
  if (!report.sheet) throw new InputError('This result has no plan to follow, so it has no operator’s sheet.');
  const props = { sheet: report.sheet(planId), report: { ...report, kind: 'Operator’s sheet' }, cover };
  return renderDocument(SheetPage, props, workerFile);
}

/** Renders the card `cardId`, or the report's default cards, as a standalone document. */
export async function renderCardPage(
  report: Report,
  cover: Cover,
  workerFile: string,
  cardId?: string,
): Promise<string> {
  const cards = selectReportCards(report, cardId);
  const title = cover.title.trim() || (cards.length === 1 ? cards[0].name : report.title);
  return renderDocument(CardSections, { cards, title, report: { ...report, kind: 'Playbook' }, cover }, workerFile);
}
