<script lang="ts" module>
  import type { GroupMember } from '../app/drafts';

  export interface FieldProps {
    label: string;
    unit?: string;
    help?: string;
    /** `stacked` has the label above; `row` has it to the left; `bare` keeps it for screen readers only. */
    layout?: 'stacked' | 'row' | 'bare';
    /** A cross-field validation error of the stored value. */
    problem?: string;
    placeholder?: string;
    badge?: { text: string; tone?: string };
    /** For a field that is validated against others, whose drafts may be valid only together. */
    member?: GroupMember;
    /** The value is never stored in the project, so a draft blocks nothing. */
    isTransient?: boolean;
  }
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { on } from 'svelte/events';
  import { registerField, storeGroupDrafts, unstoredLabels } from '../app/drafts';
  import { notices } from '../app/notices.svelte';
  import { capitaliseFirstLetter } from '../app/text';

  interface Props extends FieldProps {
    value: string;
    numeric?: boolean;
    /** Receives the focus when its dialog opens. */
    first?: boolean;
    /** Returns the validation error of `text`. Invalid text stays as a draft, and reaches `onchange` once it is valid. */
    check?: (text: string) => string | undefined;
    onchange: (text: string) => void;
  }

  const {
    label,
    unit,
    help,
    layout = 'stacked',
    problem,
    placeholder,
    badge,
    member,
    isTransient,
    value,
    numeric,
    first,
    check,
    onchange,
  }: Props = $props();
  const id = $props.id();
  const storedText = $derived(value);
  let text = $derived(storedText);
  /** Reset whenever the stored value changes. */
  let rejectedText = $derived.by((): string | undefined => void storedText);
  const draft = $derived(text === rejectedText ? text : undefined);
  const validationError = $derived(rejectedText !== undefined && text !== storedText ? check?.(text) : undefined);
  const message = $derived(validationError ?? problem);
  const blockingMessage = $derived(
    draft === undefined || !validationError
      ? undefined
      : `${label}: “${draft}” is not stored. ${capitaliseFirstLetter(validationError)} Correct it, or press Esc in the field.`,
  );

  /** Uncommitted text that was undone. It can be redone until the field is blurred or edited. */
  let undoneText: string | undefined;

  function discardDraft(): void {
    [text, rejectedText] = [storedText, undefined];
  }

  function enterText(): void {
    undoneText = undefined;
    if (text === storedText) return discardDraft();
    rejectedText = text;
    if ((member && storeGroupDrafts(member.group)) || check?.(text) !== undefined) return;
    onchange(text);
    discardDraft();
  }

  // A change to another field can make the draft valid, alone or with the other drafts of its group.
  $effect(() => {
    if (draft === undefined || (member && storeGroupDrafts(member.group))) return;
    if (validationError === undefined) untrack(enterText);
  });

  $effect(() => {
    if (isTransient || text === storedText) return;
    untrack(() => unstoredLabels.set(id, label));
    return () => unstoredLabels.delete(id);
  });

  /** Not reactive, so that it can be read while the component is destroyed. */
  let discardWarning: string | undefined;
  $effect(() => {
    const shownMessage = blockingMessage;
    discardWarning = shownMessage && `${label}: “${draft}” was invalid, and was not stored.`;
    return () => void (shownMessage && queueMicrotask(() => notices.dismissText(shownMessage)));
  });

  function attachField(input: HTMLElement): (() => void) | undefined {
    if (untrack(() => isTransient)) return;
    const isInDialog = input.closest('dialog') !== null;
    const unregister = registerField({
      input,
      enterText,
      discardDraft,
      get member() {
        return member;
      },
      get draft() {
        return draft;
      },
      get blockingMessage() {
        return blockingMessage;
      },
    });
    return () => {
      unregister();
      const warning = discardWarning;
      if (warning && !isInDialog) queueMicrotask(() => notices.show('warning', warning));
    };
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter') enterText();
    if (event.key !== 'Escape' || text === storedText) return;
    event.preventDefault();
    discardDraft();
  }

  /** Undoes uncommitted text. If the event is not prevented, the caller undoes the project's last edit instead. */
  function undoTyping(event: Event): void {
    undoneText = text === storedText ? undefined : text;
    if (undoneText === undefined) return;
    event.preventDefault();
    discardDraft();
  }

  function redoTyping(event: Event): void {
    text = undoneText ?? text;
    if (text !== storedText) event.preventDefault();
  }

  /** The browser fires no `change` event for text that redo restored. */
  function onblur(): void {
    if (undoneText !== undefined) enterText();
  }
</script>

<div class="field {layout}-layout">
  <label for={id} class:unseen={layout === 'bare'}>
    {label}{#if unit}<span class="unseen">&nbsp;({unit})</span>{/if}
  </label>
  <div class="entry">
    <input
      {id}
      type="text"
      class:numeric
      inputmode={numeric ? 'decimal' : 'text'}
      autocomplete="off"
      spellcheck="false"
      {placeholder}
      aria-invalid={message !== undefined}
      aria-describedby="{id}-message {id}-help"
      data-first={first || undefined}
      data-typing={text !== storedText}
      data-transient={isTransient || undefined}
      bind:value={text}
      onchange={enterText}
      oninput={() => (undoneText = undefined)}
      {onkeydown}
      {onblur}
      {@attach attachField}
      {@attach (input) => on(input, 'undo', undoTyping)}
      {@attach (input) => on(input, 'redo', redoTyping)}
    />
    {#if unit || layout === 'row'}<span class="unit hint" aria-hidden="true">{unit}</span>{/if}
    {#if badge}<span class="source"><span class="badge {badge.tone}">{badge.text}</span></span>{/if}
  </div>
  {#if help}<p id="{id}-help" class="hint help">{help}</p>{/if}
  {#if message}
    <p id="{id}-message" class="problem" role="alert">
      {capitaliseFirstLetter(message)}{validationError && storedText ? ` Esc restores ${storedText}.` : ''}
    </p>
  {/if}
</div>

<style>
  .field {
    position: relative;
  }
  .entry {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .unit {
    flex: none;
  }
  .numeric {
    font-variant-numeric: tabular-nums;
  }
  .row-layout {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 0 12px;
    align-items: center;
  }
  .row-layout .entry {
    grid-area: 1 / 2 / span 2;
  }
  .row-layout input {
    width: 84px;
    text-align: right;
  }
  .row-layout .unit {
    width: 60px;
  }
  .row-layout .problem {
    grid-column: 1 / -1;
  }
  .source {
    width: 56px;
    text-align: right;
  }
</style>
