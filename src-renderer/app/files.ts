import { FILE_PURPOSES, unwrap, type Delivery, type FilePurpose, type PickedFile } from '../../src-main/app/contract';
import { InputError } from '../../src-main/util/errors';
import { bridge, callChannel } from './bridge';
import { notices } from './notices.svelte';

const OBJECT_URL_LIFETIME_MS = 60_000;

/** Registers `files` with the main process, and returns their handles. */
export async function uploadFiles(files: File[]): Promise<PickedFile[]> {
  const uploaded: PickedFile[] = [];
  for (const file of files) uploaded.push(unwrap(await bridge.offerFile(file)));
  return uploaded;
}

function showFileInput(options: { accept?: string; multiple?: boolean; webkitdirectory?: boolean }): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', hidden: true }, options);
  document.body.append(input);
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => {
      resolve([...(input.files ?? [])]);
      input.remove();
    };
    input.click();
  });
}

/** Shows a file picker. Returns an empty array if the user cancels. */
export async function pickFiles(purpose: FilePurpose): Promise<PickedFile[]> {
  const { extensions, several: multiple } = FILE_PURPOSES[purpose];
  const accept = extensions.map((extension) => `.${extension}`).join();
  return (await callChannel('files.pick', { purpose })) ?? uploadFiles(await showFileInput({ accept, multiple }));
}

/**
 * Returns the files of a directory tree that match `purpose`, excluding hidden files and Excel lock files. Returns null
 * if the user cancels.
 */
export async function pickDirectory(purpose: FilePurpose): Promise<{ name: string; files: PickedFile[] } | null> {
  const allFiles = await showFileInput({ webkitdirectory: true });
  if (allFiles.length === 0) return null;
  const [name] = allFiles[0].webkitRelativePath.split('/');
  const { extensions } = FILE_PURPOSES[purpose];
  const matchingFiles = allFiles
    .filter((file) => extensions.some((extension) => file.name.toLowerCase().endsWith(`.${extension}`)))
    .filter((file) => !/\/(~\$|\.)/.test(file.webkitRelativePath))
    .sort((a, b) => a.webkitRelativePath.localeCompare(b.webkitRelativePath));
  if (matchingFiles.length === 0)
    throw new InputError(`${name}: this folder holds no ${extensions.join(', ')} file. Choose another.`);
  return { name, files: await uploadFiles(matchingFiles) };
}

/**
 * Starts the browser download if `delivery` needs one. Returns a status message, which is empty if the user cancelled.
 */
export function completeDelivery(delivery: Delivery): string {
  if (delivery.how !== 'download') return delivery.how === 'saved' ? `Saved ${delivery.path}` : '';
  const text = atob(delivery.base64);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: delivery.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), OBJECT_URL_LIFETIME_MS);
  return `${delivery.name} was sent to your browser’s downloads.`;
}

/** Completes `delivery` and shows its status as a notice. */
export function receiveDelivery(delivery: Delivery): void {
  const text = completeDelivery(delivery);
  if (text) notices.show('good', text);
}

function encodeBlobAsBase64(content: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split('base64,')[1] ?? '');
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(content);
  });
}

/** Saves `content` through a save dialog under Electron, or as a download in a browser. */
export async function saveFile(name: string, content: BlobPart): Promise<void> {
  receiveDelivery(await callChannel('files.save', { name, base64: await encodeBlobAsBase64(new Blob([content])) }));
}
