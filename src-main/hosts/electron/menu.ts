import { Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import { COMMANDS, type MenuCommand, type CommandId } from '../../app/contract';
import type { Workspace } from '../../app/workspace';
import type { SettingsStore } from './store';

const SEPARATOR: Item = { type: 'separator' };

function createMenuTemplate(workspace: Workspace, recentPaths: string[]): Item[] {
  const createItemsForCommand = (id: CommandId): Item[] => {
    const { label, key, otherKey }: MenuCommand = COMMANDS[id];
    const item = { label, click: (): void => workspace.emit({ type: 'command', command: id }) };
    const hidden = otherKey ? [{ ...item, accelerator: `CmdOrCtrl+${otherKey}`, visible: false }] : [];
    return [{ ...item, accelerator: key && `CmdOrCtrl+${key}` }, ...hidden];
  };
  const createCommandItems = (...ids: CommandId[]): Item[] => ids.flatMap(createItemsForCommand);
  const createRoleItems = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));
  // A single ampersand would mark an access key.
  const recentItems = recentPaths.map((path) => ({
    label: path.replaceAll('&', '&&'),
    click: () => workspace.requestOpen(path),
  }));
  const isMac = process.platform === 'darwin';
  return [
    ...(isMac ? createRoleItems('appMenu') : []),
    {
      label: '&File',
      submenu: [
        ...createCommandItems('new', 'open'),
        { label: 'Open recent', enabled: recentPaths.length > 0, submenu: recentItems },
        ...createCommandItems('example'),
        SEPARATOR,
        ...createCommandItems('save', 'saveAs', 'export'),
        SEPARATOR,
        ...createCommandItems('close'),
        ...createRoleItems(isMac ? 'close' : 'quit'),
      ],
    },
    {
      label: '&Edit',
      submenu: [
        ...createCommandItems('undo', 'redo'),
        SEPARATOR,
        ...createRoleItems('cut', 'copy', 'paste', 'selectAll'),
      ],
    },
    { label: '&Study', submenu: createCommandItems('run') },
    {
      label: '&View',
      submenu: [
        ...createRoleItems('resetZoom', 'zoomIn', 'zoomOut'),
        SEPARATOR,
        ...createRoleItems('togglefullscreen'),
      ],
    },
    ...(isMac ? createRoleItems('windowMenu') : []),
    { label: '&Help', submenu: [...createCommandItems('help'), ...(isMac ? [] : createRoleItems('about'))] },
  ];
}

/** Installs the native menus. Their commands are sent to the renderer, which executes them. */
export function installMenu(workspace: Workspace, store: SettingsStore): void {
  const rebuildMenu = (): void =>
    Menu.setApplicationMenu(Menu.buildFromTemplate(createMenuTemplate(workspace, store.get('recent'))));
  rebuildMenu();
  store.on('recent', rebuildMenu);
}

/** Shows the clipboard commands on a right-click in a field, and Copy on selected text elsewhere. */
export function installContextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_, { isEditable, selectionText, editFlags }) => {
    if (!isEditable && !selectionText) return;
    const copyItem: Item = { role: 'copy', enabled: editFlags.canCopy };
    const fieldItems: Item[] = [
      { role: 'cut', enabled: editFlags.canCut },
      copyItem,
      { role: 'paste', enabled: editFlags.canPaste },
      SEPARATOR,
      { role: 'selectAll', enabled: editFlags.canSelectAll },
    ];
    Menu.buildFromTemplate(isEditable ? fieldItems : [copyItem]).popup({ window });
  });
}
