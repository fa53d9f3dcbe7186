import type { ChannelInput, PickedFile } from '../../../src-main/app/contract';
import type { FieldName, ImportSpec } from '../../../src-main/io/import-spec';
import type { FilePreview } from '../../../src-main/io/series/preview';
import type { SeriesKind } from '../../../src-main/io/project/series-codec';

function withValue(corrections: ImportSpec, key: FieldName, value: unknown): ImportSpec {
  const { [key]: replaced, ...others } = corrections;
  return value === undefined ? others : { ...others, [key]: value };
}

/** The files of a pending import, and the user's settings for them. */
export class ImportDraft {
  series = $state<SeriesKind>('weather');
  replace = $state(false);
  /** The index of the file that settings apply to; null for all files. */
  scope = $state<number | null>(null);
  #shared = $state.raw<ImportSpec>({});
  #own = $state.raw<ImportSpec[]>([]);

  constructor(
    series: SeriesKind,
    readonly files: PickedFile[],
  ) {
    this.series = series;
    this.#own = files.map(() => ({}));
  }

  /** Returns a copy for edits that may be cancelled. */
  copy(): ImportDraft {
    const copy = new ImportDraft(this.series, this.files);
    copy.#shared = this.#shared;
    copy.#own = this.#own;
    return copy;
  }

  get request(): ChannelInput<'import.add'> {
    const files = this.files.map(({ id }, i) => ({ id, corrections: this.#own[i] }));
    return { series: this.series, files, corrections: this.#shared, replace: this.replace };
  }

  /**
   * Returns the setting for file `scope`, or else the shared one. Undefined means that it is inferred from the files.
   */
  get<K extends FieldName>(key: K, scope = this.scope): ImportSpec[K] {
    return (scope === null ? undefined : this.#own[scope][key]) ?? this.#shared[key];
  }

  /** Setting a value for all files (`scope` null) clears their individual values. */
  set(key: FieldName, value: unknown, scope = this.scope): void {
    if (scope === null) this.#shared = withValue(this.#shared, key, value);
    this.#own = this.#own.map((fileSpec, i) =>
      (scope ?? i) === i ? withValue(fileSpec, key, scope === null ? undefined : value) : fileSpec,
    );
  }

  /** Adds each file's `suggestedShiftMinutes`, from the sun-timing check, to its time shift. */
  shiftAsSuggested(previews: FilePreview[]): void {
    const shifts = previews.map((file, i) => (this.get('shiftMinutes', i) ?? 0) + (file.suggestedShiftMinutes ?? 0));
    if (shifts.every((shift) => shift === shifts[0])) this.set('shiftMinutes', shifts[0], null);
    else shifts.forEach((shift, i) => this.set('shiftMinutes', shift, i));
  }
}
