import { COMMANDS, type MenuCommand, type CommandId, type AnalysisKind } from '../../src-main/app/contract';
import { callChannel } from './bridge';
import { discardDrafts, reportBlockingDraft } from './drafts';
import { exportState } from './exporting.svelte';
import { navigation } from './navigation.svelte';
import { runWithErrorNotice, notices } from './notices.svelte';
import { pickAndOpenProject, saveProject, switchProject } from './project-actions';
import { startAnalysis } from './start-analysis';
import { app } from './state.svelte';

const IS_MAC = navigator.userAgent.includes('Mac OS');

export const helpDialog = $state({ open: false });

async function stepHistory(direction: 'undo' | 'redo'): Promise<void> {
  discardDrafts();
  app.accept(await callChannel(`edit.${direction}`, {}));
}

/** Stays on the Compare tab if it is open, since it updates as each plan completes. */
async function runStudy(): Promise<void> {
  if (navigation.screen !== 'study' || navigation.tab !== 'compare') navigation.go('study', 'run');
  if (!app.isRunning('study')) await startAnalysis('study');
}

/** Opens the export dialog for the displayed result, or else for the project's first result. */
async function openExportDialog(): Promise<void> {
  const kind = Object.keys(app.project.results)[0] as AnalysisKind | undefined;
  if (kind) exportState.exportRequest = exportState.onScreen?.() ?? { kind };
  else notices.show('warning', 'There is nothing to export yet. Work out a result first.');
}

const COMMAND_HANDLERS: Record<CommandId, { run: () => Promise<unknown>; needsProject?: true }> = {
  new: { run: () => switchProject(() => callChannel('project.new', {})) },
  example: { run: () => switchProject(() => callChannel('project.example', { workOut: true })) },
  open: { run: pickAndOpenProject },
  close: { run: () => switchProject(() => callChannel('project.close', {})), needsProject: true },
  save: { run: () => saveProject(false), needsProject: true },
  saveAs: { run: () => saveProject(true), needsProject: true },
  export: { run: openExportDialog, needsProject: true },
  undo: { run: () => stepHistory('undo'), needsProject: true },
  redo: { run: () => stepHistory('redo'), needsProject: true },
  run: { run: runStudy, needsProject: true },
  help: { run: async () => (helpDialog.open = true) },
};

const isDialogOpen = (): boolean => document.querySelector('dialog[open]') !== null;

const isHistoryCommand = (id: CommandId): boolean => id === 'undo' || id === 'redo';
const isProjectField = (target: unknown): boolean => target instanceof HTMLInputElement && 'typing' in target.dataset;

/** Text boxes that are not bound to the project keep the browser's native undo. */
function isPlainTextBoxFocused(): boolean {
  const focused = document.activeElement;
  return !isProjectField(focused) && (focused?.matches('textarea, input:read-write') ?? false);
}

/** Dispatches undo or redo to the focused field. Returns true if the field handled it for its own uncommitted text. */
function dispatchToFocusedField(id: CommandId): boolean {
  return document.activeElement?.dispatchEvent(new Event(id, { cancelable: true })) === false;
}

/** Runs the command `id` from a button, a shortcut or a native menu. */
export async function performCommand(id: CommandId): Promise<void> {
  // Undo and redo apply first to uncommitted text. Other commands commit that text.
  if (isHistoryCommand(id) && isPlainTextBoxFocused()) return void document.execCommand(id);
  if (isHistoryCommand(id) && dispatchToFocusedField(id)) return;
  if (isDialogOpen() || (COMMAND_HANDLERS[id].needsProject && !app.hasProject)) return;
  if (!isHistoryCommand(id) && id !== 'help' && reportBlockingDraft()) return;
  await runWithErrorNotice(COMMAND_HANDLERS[id].run);
}

/** Alt+digit navigates to the corresponding entry of `screens`. */
export function handleNavigationKey(event: KeyboardEvent, screens: readonly { id: string }[]): void {
  // On macOS, Alt+digit types a symbol in a text input.
  if (!event.altKey || event.ctrlKey || (IS_MAC && event.target instanceof HTMLInputElement)) return;
  const screen = screens[[...'1234567890'].findIndex((digit) => event.code === `Digit${digit}`)];
  if (!screen || !app.hasProject || isDialogOpen()) return;
  event.preventDefault();
  navigation.go(screen.id);
}

function findCommandForKey(event: KeyboardEvent): CommandId | undefined {
  if (!(IS_MAC ? event.metaKey : event.ctrlKey) || event.altKey) return undefined;
  const isLetter = /^\p{L}$/u.test(event.key);
  const shortcut = isLetter ? `${event.shiftKey ? 'Shift+' : ''}${event.key.toUpperCase()}` : event.key;
  const match = Object.entries<MenuCommand>(COMMANDS).find(
    ([, { key, otherKey }]) => shortcut === key || shortcut === otherKey,
  );
  return match?.[0] as CommandId | undefined;
}

/**
 * Handles command shortcuts. Under Electron the native menus own them, but receive only unhandled keys. Chromium
 * consumes undo and redo once any field has been edited, so the page handles those two under both hosts.
 */
export function handleCommandKey(event: KeyboardEvent): void {
  const id = findCommandForKey(event);
  if (!id || (isHistoryCommand(id) ? isPlainTextBoxFocused() : app.host !== 'browser')) return;
  event.preventDefault();
  void performCommand(id);
}

/**
 * Redirects Chromium's other undo triggers in a field: Alt+Backspace, the context menu, and non-Latin keyboard layouts.
 */
export function handleHistoryInput(event: InputEvent): void {
  if (!event.inputType.startsWith('history') || !isProjectField(event.target)) return;
  event.preventDefault();
  if (!isPlainTextBoxFocused()) void performCommand(event.inputType === 'historyUndo' ? 'undo' : 'redo');
}

/** Returns, for example, `Ctrl+S`, or an empty string if the command has no shortcut. */
export function formatShortcut(id: CommandId): string {
  const { key }: MenuCommand = COMMANDS[id];
  return key ? `${IS_MAC ? 'Cmd' : 'Ctrl'}+${key}` : '';
}
