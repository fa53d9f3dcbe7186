import { expect, test } from 'vitest';
import { formatParameterReference } from '../support/reference-pages';

test('docs/parameters.md matches the parameter declarations (`npm run docs` regenerates it)', async () => {
  await expect(formatParameterReference()).toMatchFileSnapshot('../../docs/parameters.md');
});
