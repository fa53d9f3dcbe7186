// A golden file has one line for each key path of a JSON document, so that a diff names the keys that changed.
import { createHash } from 'node:crypto';

/** Keys whose values differ between two runs of the same command. */
const VOLATILE_KEYS = new Set(['seconds', 'issuedMs']);
const SIGNIFICANT_DIGITS = 8;

const roundNumber = (value) => Number(value.toPrecision(SIGNIFICANT_DIGITS));

/** Inputs that a project repeats in each result. */
const REPEATED_KEYS = new Set(['plant', 'tariff', 'settings', 'requests', 'weatherSources']);

/** Returns the leaves of `document` by key path. All elements of an array share one path, as do keys that are dates. */
function collectLeaves(document) {
  const leavesByPath = new Map();
  const firstPathByDigest = new Map();
  function visit(value, path) {
    const entries = value !== null && typeof value === 'object' ? Object.entries(value) : [];
    if (entries.length === 0) {
      if (!leavesByPath.has(path)) leavesByPath.set(path, []);
      leavesByPath.get(path).push(value);
    }
    if (!Array.isArray(value)) entries.sort(([a], [b]) => (a < b ? -1 : 1));
    for (const [key, child] of entries) {
      const childPath = path + (Array.isArray(value) ? '[]' : `.${/^\d{4}-\d\d/.test(key) ? 'DATE' : key}`);
      const digest = REPEATED_KEYS.has(key) && digestJson(child);
      if (digest && !firstPathByDigest.has(digest)) firstPathByDigest.set(digest, childPath);
      const firstPath = firstPathByDigest.get(digest) ?? childPath;
      if (firstPath !== childPath) visit(`same as ${firstPath.slice(1)}`, childPath);
      else visit(VOLATILE_KEYS.has(key) ? typeof child : child, childPath);
    }
  }
  visit(document, '');
  return leavesByPath;
}

/** Short lists in full. A long list gives its length, a sum of its numbers weighted by index, and a hash of the rest. */
function formatLeaves(leaves) {
  const rounded = leaves.map((leaf) => (typeof leaf === 'number' ? roundNumber(leaf) : leaf));
  if (leaves.length <= 6) return rounded.map((leaf) => JSON.stringify(leaf)).join(', ');
  const weightedSum = leaves.reduce(
    (total, leaf, index) => total + (typeof leaf === 'number' ? leaf * (index + 1) : 0),
    0,
  );
  const others = leaves.map((leaf) => (typeof leaf === 'number' ? 0 : leaf));
  const hash = createHash('sha256').update(JSON.stringify(others)).digest('hex').slice(0, 8);
  const checksum = others.some((leaf) => leaf !== 0) ? `, hash ${hash}` : '';
  return `${leaves.length} values from ${JSON.stringify(rounded[0])}, weighted sum ${roundNumber(weightedSum)}${checksum}`;
}

/** Returns the golden text of a JSON document. The order of keys does not affect it. */
export function digestJson(document) {
  const lines = [...collectLeaves(document)].map(([path, leaves]) => `${path.slice(1)}: ${formatLeaves(leaves)}\n`);
  return lines.sort().join('');
}
