import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { libraryAt } from '../../gateway/src/testing/library.ts';
import { gatewayWith } from '../../gateway/src/testing/setup.ts';

test('a library says who saved a revision, shows a demo that was restored, and hides one that was deleted', async () => {
  const data = fileURLToPath(new URL('v2/library', import.meta.url));
  const { list } = libraryAt(await gatewayWith({ data }));
  expect(await list()).toMatchObject([{ name: 'restored', title: 'First', revision: 1, savedBy: 'AUTHOR1' }]);
});
