// A draft is text that a field shows but has not stored. It is stored once valid; until then it blocks every action
// that would use the stored value or hide the field.
import { SvelteMap } from 'svelte/reactivity';
import { notices } from './notices.svelte';

/** A value that several fields edit, and that may be valid only with all their drafts applied. */
export interface DraftGroup<T> {
  getValue(): T;
  isValid(value: T): boolean;
  store(value: T): void;
}

export interface GroupMember<T = unknown> {
  group: DraftGroup<T>;
  applyText(value: T, text: string): T;
}

export interface DraftField {
  readonly input: HTMLElement;
  readonly member: GroupMember | undefined;
  /** The entered text, while validation rejects it. */
  readonly draft: string | undefined;
  /** Names the field and its validation error, while it has a draft. */
  readonly blockingMessage: string | undefined;
  enterText(): void;
  discardDraft(): void;
}

const fields = new Set<DraftField>();

/** The label of each field that shows a draft or text still being typed, by field id. Closing the window asks about them. */
export const unstoredLabels = new SvelteMap<string, string>();

/** Returns the function that unregisters `field`. */
export function registerField(field: DraftField): () => void {
  fields.add(field);
  return () => fields.delete(field);
}

/** Stores all drafts of `group` as one edit. Returns false if there are fewer than two, or they are invalid together. */
export function storeGroupDrafts(group: DraftGroup<unknown>): boolean {
  const drafted = [...fields].filter(({ member, draft }) => member?.group === group && draft !== undefined);
  if (drafted.length < 2) return false;
  const merged = drafted.reduce((value, { member, draft }) => member!.applyText(value, draft!), group.getValue());
  if (!group.isValid(merged)) return false;
  for (const field of drafted) field.discardDraft();
  group.store(merged);
  return true;
}

/** Call before an edit that changes which stored value a field refers to, such as removing a row. */
export function discardDrafts(): void {
  for (const field of fields) field.discardDraft();
}

/** A modal dialog's actions depend only on its own fields. */
const getActiveScope = (): Element => [...document.querySelectorAll('dialog[open]')].at(-1) ?? document.body;

/** Enters any text being typed. If a draft remains, focuses its field and returns its message. */
export function findBlockingMessage(): string | undefined {
  const scope = getActiveScope();
  const activeFields = [...fields].filter(({ input }) => scope.contains(input));
  for (const field of activeFields) field.enterText();
  // Storing one field can make the draft of an earlier one valid.
  for (const field of activeFields) field.enterText();
  const blocking = activeFields.find(({ draft }) => draft !== undefined);
  blocking?.input.focus();
  return blocking?.blockingMessage;
}

/** Returns true if a draft blocks the caller's action, and then shows why. */
export function reportBlockingDraft(): boolean {
  const message = findBlockingMessage();
  if (message) notices.show('error', message);
  return message !== undefined;
}

/** As `reportBlockingDraft`, and also true where a stored value is marked invalid. Focuses that field. */
export function reportInvalidField(): boolean {
  if (reportBlockingDraft()) return true;
  const invalid = getActiveScope().querySelector<HTMLElement>('[aria-invalid="true"]:not([data-transient])');
  invalid?.focus();
  return invalid !== null;
}
