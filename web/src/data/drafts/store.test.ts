import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { createDraft, deleteDraft, DraftConflict, draftOf, listDrafts } from './store.ts';
import { readDraft, saveDraft, saveRecordedImage } from './store.ts';
import { exampleSource, findDraft, linkSource } from './source.ts';

const output = (row: string) => `<OUTPUT>\n<S01>${row}\n</OUTPUT>\n`;

test('A draft is listed by its title, or else by the name that it was given', async () => {
  const titled = await createDraft(` <title>Stock \r\n${output('A')}<INPUT>\n`, { name: 'stock.script' });
  const note = await createDraft('Call the depot', { name: 'notes.txt' });
  const drafts = await listDrafts();
  expect(drafts.find(({ id }) => id === titled)).toMatchObject({ title: 'Stock', imageCount: 2 });
  expect(drafts.find(({ id }) => id === note)).toMatchObject({ title: 'notes.txt', imageCount: 0, size: 14 });
});

test('Of two saves from one version, the second is refused and the first stays', async () => {
  const id = await createDraft('old');
  const saves = ['first', 'second'].map((text) => saveDraft(id, { text, version: 1 }));
  await expect(saves[1]).rejects.toBeInstanceOf(DraftConflict);
  expect(await saves[0]).toMatchObject({ version: 2 });
  expect(await readDraft(id)).toMatchObject({ text: 'first', version: 2 });
});

test('Noting where a draft is published does not make an open editor stale', async () => {
  const id = await createDraft('old');
  await saveDraft(id, { published: { name: 'stock', revision: 3 } });
  await saveDraft(id, { text: 'new', version: 1 });
  expect(await readDraft(id)).toMatchObject({ text: 'new', published: { name: 'stock', revision: 3 } });
});

test('Opening a text again makes no second draft, unless the first has changed or belongs elsewhere', async () => {
  const published = { name: 'stock', revision: 1 };
  const id = await draftOf('same', { published });
  expect(await draftOf('same', { published })).toBe(id);
  expect(await draftOf('same')).not.toBe(id);
  await saveDraft(id, { text: 'mine', version: 1 });
  expect(await draftOf('same', { published })).not.toBe(id);
});

test('A changed file replaces its earlier copy, but never one that was edited, which the title tells apart', async () => {
  const file = (row: string, title = 'Berths') => `<TITLE>${title}\n${output(row)}`;
  const id = await draftOf(file('A'), { name: 'berths' });
  expect(await draftOf(file('B'), { name: 'berths' })).toBe(id);
  expect(await draftOf(file('B', 'Of another folder'), { name: 'berths' })).not.toBe(id);
  await saveDraft(id, { text: file('MINE'), version: 2 });
  const second = await draftOf(file('C'), { name: 'berths' });
  expect(await draftOf(file('D'), { name: 'berths' })).toBe(second);
  expect(await readDraft(id)).toMatchObject({ title: 'Berths', text: file('MINE') });
  expect(await readDraft(second)).toMatchObject({ title: 'Berths (2)', text: file('D') });
  expect(await saveDraft(second, { text: file('D', 'Quays'), version: 2 })).toMatchObject({ title: 'Quays' });
});

test('A draft is found by the example or link that it came from, until it is published', async () => {
  const [example, link] = [{ source: exampleSource('tides') }, { source: linkSource('1.abc') }];
  const published = { name: 'tides', revision: 1 };
  const [id, ofLink] = [await createDraft('mine', example), await createDraft('linked', link)];
  await createDraft('before', { published, backup: true });
  expect(await findDraft(example)).toMatchObject({ id, text: 'mine' });
  expect(await findDraft(link)).toMatchObject({ id: ofLink });
  for (const other of [{ published }, { source: linkSource('1.abd') }, {}])
    expect(await findDraft(other)).toBeUndefined();
  await saveDraft(id, { published });
  expect(await findDraft({ published: { name: 'tides', revision: 4 } })).toMatchObject({ id });
  expect(await findDraft(example)).toBeUndefined();
});

test('A deleted draft is gone, and saving it says so', async () => {
  const id = await createDraft('old');
  await deleteDraft(id);
  expect(await readDraft(id)).toBeUndefined();
  await expect(saveDraft(id, { text: 'new', version: 1 })).rejects.toBeInstanceOf(DraftConflict);
});

test('A recording reads as one text, in order, and a save replaces all of it', async () => {
  const id = await createDraft('<GREENROOM>1\n');
  const rows = Array.from({ length: 12 }, (_, index) => `ROW ${index + 1}`);
  await saveRecordedImage(id, 1, output('half painted'));
  await Promise.all(rows.map((row, index) => saveRecordedImage(id, index + 1, output(row))));
  const text = `<GREENROOM>1\n${rows.map(output).join('')}`;
  const draft = (await readDraft(id))!;
  expect(draft).toMatchObject({ text, size: text.length, imageCount: 12 });
  await saveDraft(id, { text: output('masked'), version: draft.version });
  expect(await readDraft(id)).toMatchObject({ text: output('masked'), imageCount: 1 });
});
