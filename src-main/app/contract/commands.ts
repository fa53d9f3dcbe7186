/** The commands that menus and shortcuts send to the renderer. Each `key` is combined with Ctrl, or Cmd on macOS. */
export const COMMANDS = {
  new: { label: 'New project', key: 'N' },
  open: { label: 'Open…', key: 'O' },
  example: { label: 'Open the example' },
  save: { label: 'Save', key: 'S' },
  saveAs: { label: 'Save as…', key: 'Shift+S' },
  export: { label: 'Export…', key: 'E' },
  close: { label: 'Close project' },
  undo: { label: 'Undo', key: 'Z' },
  redo: { label: 'Redo', key: 'Y', otherKey: 'Shift+Z' },
  run: { label: 'Run the study', key: 'Enter' },
  help: { label: 'Terms and shortcuts', key: '/' },
} satisfies Record<string, MenuCommand>;

export interface MenuCommand {
  label: string;
  key?: string;
  otherKey?: string;
}

export type CommandId = keyof typeof COMMANDS;
