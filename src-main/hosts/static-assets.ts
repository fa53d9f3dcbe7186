import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** Allows only same-origin scripts, styles and connections. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

export interface StaticAsset {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/**
 * Reads the built renderer into a map by file name, in which `index.html` has the empty key. Both hosts serve from this
 * map, so no request path reaches the file system.
 */
export async function loadStaticAssets(directory: string): Promise<Map<string, StaticAsset>> {
  const names = (await readdir(directory)).filter((name) => CONTENT_TYPES[extname(name)]);
  const assets = names.map(async (name): Promise<[string, StaticAsset]> => [
    name === 'index.html' ? '' : name,
    {
      body: new Uint8Array(await readFile(join(directory, name))),
      headers: { ...SECURITY_HEADERS, 'Content-Type': CONTENT_TYPES[extname(name)] },
    },
  ]);
  return new Map(await Promise.all(assets));
}
