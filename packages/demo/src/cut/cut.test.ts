import { expect, test } from 'vitest';
import { AutoDoc, Clipboard, Journal, memoryStore } from '../index.ts';

const image = (name) => ({ screen: name, popups: [`${name} pop-up`] });

test('cuts add up in order, KEEP leaves them, and a plain take empties every clipboard on the store', async () => {
  const store = memoryStore();
  const [one, other] = [new Clipboard(store), new Clipboard(store)];
  await one.add([image('a')], { box: true });
  expect(await other.add([image('b')], { popups: true })).toEqual({ held: 2 });
  const cuts = [
    { screen: 'a', popups: [], box: true },
    { screen: 'b', popups: ['b pop-up'], box: false },
  ];
  expect([await one.take({ keep: true }), await one.take(), await other.take()]).toEqual([cuts, cuts, []]);
});

test('a cut that does not fit is refused whole, without building all its images', async () => {
  const clipboard = new Clipboard();
  await clipboard.add([image('kept')]);
  function* endless() {
    for (;;) yield image('more');
  }
  await expect(clipboard.add(endless())).rejects.toThrow('1000 screens at most');
  expect(await clipboard.add(Array(999).fill(image('fits')))).toEqual({ held: 1000 });
});

test('a copy is begun at once, and gets no cut that was refused', async () => {
  const copies = [];
  const clipboard = new Clipboard(undefined, async (cuts) => void (await (copies[copies.length] = cuts)));
  const adding = clipboard.add([image('fits')]);
  expect(copies).toHaveLength(1);
  await adding;
  await expect(clipboard.add(Array(1000).fill(image('more')))).rejects.toThrow('at most');
  expect(await Promise.allSettled(copies)).toMatchObject([{ value: [{ screen: 'fits' }] }, { status: 'rejected' }]);
});

test('while on, Journal logs each visit and autoDoc each image once, in the order of the task', () => {
  const [journal, autoDoc] = [new Journal(), new AutoDoc()];
  for (const log of [journal, autoDoc]) {
    log.view({ number: 1 });
    log.on = true;
    for (const number of [3, 3, 2, 3]) log.view({ number });
  }
  expect(journal.entries.map((entry) => entry.image)).toEqual([3, 2, 3]);
  expect(autoDoc.images).toEqual([2, 3]);
});
