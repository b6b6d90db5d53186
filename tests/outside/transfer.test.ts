import { randomBytes } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_CODE_PAGE } from '@greenroom/codepages';
import { startPracticeHost } from '@greenroom/practice-host';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeWith } from '../support/describe-with.ts';
import { GREENROOM_S3270, startS3270 } from '../support/s3270.ts';

describeWith('s3270', "Debian's s3270 and ours, transferring files with the practice host", () => {
  let folder, host, theirs, ours;
  let files = 0;

  async function atReady(command, prefix = '') {
    const s3270 = startS3270(['-codepage', 'cp037'], command);
    await s3270.run(
      `Connect("${prefix}127.0.0.1:${host.port}")`,
      'Wait(15,InputField)',
      'String("demo\\tkelp\\n5\\n")',
    );
    const shown = async () => (await s3270.run('Ascii()')).join('\n');
    async function transfer(keywords) {
      const result = await s3270.act(`Transfer(${keywords})`);
      // In CUT mode, s3270 4.1 answers `ok` at the host's first frame, and goes on with the transfer.
      await vi.waitFor(async () => expect(await shown()).toContain('READY PROMPT'), { timeout: 30_000, interval: 20 });
      await s3270.run('Wait(15,InputField)');
      return { ok: result.ok, text: result.data.join('\n') };
    }
    return {
      ...s3270,
      transfer,
      lastMessage: async () => (await shown()).match(/TRANS\d\d.*\S/g).at(-1),
      send: (content, keywords) => transfer(`Direction=send,LocalFile=${localFile(content)},${keywords}`),
      async receive(keywords) {
        const path = localFile();
        expect(await transfer(`LocalFile=${path},${keywords}`)).toMatchObject({ ok: true });
        return readFileSync(path);
      },
      async screen(command = '') {
        return (await s3270.run(`String("${command}\\n")`, 'Ascii()')).join('\n');
      },
    };
  }

  function localFile(content?) {
    const path = join(folder, `file${files++}`);
    if (content !== undefined) writeFileSync(path, content);
    return path;
  }

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'greenroom-transfer-'));
    host = await startPracticeHost();
    [theirs, ours] = await Promise.all([atReady(['s3270'], 'N:'), atReady(GREENROOM_S3270)]);
  }, 60_000);

  afterAll(async () => {
    await Promise.all([theirs?.stop(), ours?.stop(), host.close()]);
    rmSync(folder, { recursive: true });
  });

  test(
    'Random bytes go up by either, 10 MB by ours, and come back the same by the other',
    { timeout: 180_000 },
    async () => {
      for (const [sender, receiver, megabytes] of [
        [ours, theirs, 10],
        [theirs, ours, 1],
      ]) {
        const content = randomBytes(megabytes * 2 ** 20);
        const keywords = 'HostFile=RANDOM,Mode=binary,BufferSize=32000';
        expect((await sender.send(content, keywords)).ok).toBe(true);
        expect((await receiver.receive(keywords)).equals(content)).toBe(true);
      }
    },
  );

  test('Every character of the code page reaches the host as its own byte, and comes back, by both', async () => {
    const codes = Array.from({ length: 0xff - 0x41 }, (_, index) => 0x41 + index);
    const text = `${codes.map((code) => DEFAULT_CODE_PAGE.decode(code)).join('')}\n`;
    for (const client of [ours, theirs]) {
      expect((await client.send(text, 'HostFile=CHARS')).ok).toBe(true);
      expect([...(await client.receive('HostFile=CHARS,Mode=binary'))]).toEqual(codes);
      expect(String(await client.receive('HostFile=CHARS'))).toBe(text);
    }
  });

  describe('In CUT mode', () => {
    const BINARY = 'HostFile=BYTES,Mode=binary';
    const COMPLETE = 'TRANS03 File transfer complete (CUT mode)';
    const everyByte = Array.from({ length: 256 }, (_, byte) => byte);
    beforeAll(() => Promise.all([ours.screen('mode cut'), theirs.screen('mode cut')]));
    afterAll(() => Promise.all([ours.screen('mode dft'), theirs.screen('mode dft')]));

    test.each([
      [
        'Every byte after every other',
        Buffer.from(everyByte.flatMap((one) => everyByte.flatMap((next) => [one, next]))),
      ],
      ['An empty file', Buffer.alloc(0)],
      ['A file that fills its frame', Buffer.alloc(1911, 'x')],
    ])('%s goes up by either, and comes back the same by the other', { timeout: 60_000 }, async (_, content) => {
      for (const [sender, receiver] of [
        [theirs, ours],
        [ours, theirs],
      ]) {
        await sender.screen('delete bytes');
        await sender.send(content, BINARY);
        expect(await sender.lastMessage()).toBe(COMPLETE);
        expect((await receiver.receive(BINARY)).equals(content)).toBe(true);
      }
    });

    test('Text is translated as by s3270, and as in DFT mode', async () => {
      const text = 'Ålesund [1] {a|b} ~^\\ £5\n\n'.repeat(200);
      const results = [];
      for (const client of [theirs, ours]) {
        await client.send(text, 'HostFile=LINES');
        expect(String(await client.receive('HostFile=LINES'))).toBe(text);
        results.push(await client.receive('HostFile=LINES,Mode=binary'));
      }
      await ours.screen('mode dft');
      await ours.send(text, 'HostFile=LINES');
      await ours.screen('mode cut');
      expect(results).toEqual(Array(2).fill(await ours.receive('HostFile=LINES,Mode=binary')));
    });

    test("Both acknowledge the host's abort, and ours reports it and names the mode", async () => {
      const missing = () => `HostFile=NONE,LocalFile=${localFile()}`;
      const message = 'TRANS17 Data set DEMO.NONE not found';
      await theirs.transfer(missing());
      expect(await theirs.lastMessage()).toContain(message);
      expect(await ours.transfer(missing())).toEqual({ ok: false, text: expect.stringContaining(message) });
      expect((await ours.send('x\n', 'HostFile=ONE')).text).toMatch(/^Transfer complete, 3 bytes.*\n.* in CUT mode$/);
    });

    test('A terminal without the extended data stream gets it unasked', async () => {
      const plain = await atReady(['s3270'], 'S:N:');
      onTestFinished(plain.stop);
      await plain.send('x\n', 'HostFile=PLAIN');
      expect(await plain.lastMessage()).toBe(COMPLETE);
    });
  });

  test('The sample comes the same to both', async () => {
    const sample = String(await theirs.receive(`"HostFile='HARBOUR.ITEMS'"`));
    expect(sample).toMatch(/^ROPE-12 +\S.*\S$/m);
    expect(String(await ours.receive(`"HostFile='HARBOUR.ITEMS'",BufferSize=256`))).toBe(sample);
  });

  test('Fixed records are padded, appended to, split where too long, listed and deleted', async () => {
    await theirs.send('one\n\n', 'HostFile=CARDS,Recfm=fixed,Lrecl=5');
    const { text } = await ours.send('seventeen€', 'HostFile=CARDS,Exist=append');
    expect(text).toMatch(/^Transfer complete, 12 bytes transferred\n.* in DFT mode\nTRANS04.*\n.*"€" in line 1/);
    expect(String(await ours.receive('HostFile=CARDS,OtherOptions=NOTRUNC'))).toBe('one  \n     \nseven\nteen?\n');
    expect(await theirs.screen('listcat')).toMatch(/DEMO.CARDS +F 5 +4 RECORDS, 20 BYTES/);
    expect(await theirs.screen('list cards')).toMatch(/seven +\n teen\?/);
    expect(await theirs.screen('delete cards')).toContain('DEMO.CARDS DELETED');
  });

  test.each([
    'Host=tso,Recfm=fixed,Lrecl=80,Blksize=800,Allocation=tracks,PrimarySpace=5,SecondarySpace=1',
    'Host=vm,Recfm=variable,Lrecl=90,Exist=append',
    'Host=cics,Mode=binary',
    'Host=cics,Cr=keep',
  ])('Both type the same command for %s', async (keywords) => {
    const typedBy = async (client) => {
      await client.send('x\n', `HostFile=A,${keywords}`);
      const screen = await client.screen();
      return /^[^]*?(?=TRANS)/.exec(screen.slice(screen.lastIndexOf('IND$FILE PUT')))[0].replace(/\s+/g, ' ');
    };
    expect(await typedBy(ours)).toBe(await typedBy(theirs));
  });

  test('A failed download says why, and leaves local files as they were', async () => {
    const [absent, present] = [localFile(), localFile('mine')];
    const failure = { ok: false, text: expect.stringContaining('TRANS17 Data set DEMO.NONE not found') };
    for (const client of [theirs, ours]) {
      expect((await client.transfer(`HostFile=NONE,LocalFile=${present}`)).text).toContain('File exists');
    }
    expect(await ours.transfer(`HostFile=NONE,LocalFile=${present},Exist=replace`)).toEqual(failure);
    await ours.transfer(`HostFile=NONE,LocalFile=${absent}`);
    expect([readFileSync(present, 'utf8'), existsSync(absent)]).toEqual(['mine', false]);
  });

  test('A download replaces a file in one step, so a reader of the old one has all of it', async () => {
    const path = localFile('mine');
    const reader = await open(path);
    await ours.transfer(`"HostFile='HARBOUR.ITEMS'",LocalFile=${path},Exist=replace`);
    expect(await reader.readFile('utf8').finally(() => reader.close())).toBe('mine');
    expect(readFileSync(path, 'utf8')).toContain('ROPE-12');
  });

  test.each([
    ['Colour=red', "Unknown option: 'Colour'"],
    ['Mode=octal', "Invalid option value: 'octal'"],
    ['Lrecl=80', "'Lrecl' is only for sending files"],
    ['Encoding=morse', '"morse" is not a known encoding'],
  ])('%s is refused', async (keyword, message) => {
    const result = await ours.transfer(`HostFile=A,LocalFile=${localFile()},${keyword}`);
    expect(result).toEqual({ ok: false, text: expect.stringContaining(message) });
  });
});
