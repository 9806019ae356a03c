import fc from 'fast-check';
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { decodeLink, encodeLink, LinkError, MAX_LINK_CHARACTERS } from '../../web/links/link.ts';
import { newFile, newProject, normalizeSource, type Project } from '../../web/project.ts';

const pack = (content: string | Buffer) => `v1=${deflateSync(content).toString('base64url')}`;
const header = (changes: object) => `${JSON.stringify({ ...newProject('spark-sql', 'SELECT 1'), ...changes })}\n`;

async function withBytes(project) {
  const read = async ({ id, content, ...file }) => ({
    ...file,
    bytes: [...new Uint8Array(await content.arrayBuffer())],
  });
  return { ...project, files: await Promise.all(project.files.map(read)) };
}

describe('links', () => {
  test('any project comes back as it was', async () => {
    const project = fc.record({
      language: fc.constantFrom('pyspark', 'spark-sql', 'snowflake-sql' as const),
      profile: fc.constantFrom('spark', 'snowpark-connect' as const),
      source: fc.string({ unit: 'binary' }).map(normalizeSource),
      files: fc
        .uniqueArray(fc.tuple(fc.string(), fc.uint8Array()), { maxLength: 3, selector: ([name]) => name })
        .map((files) => files.map(([name, bytes]) => newFile(name, new Blob([bytes]), { skip: '1' }))),
    });
    const roundTrip = fc.asyncProperty(project, async (each) => {
      expect(await withBytes(await decodeLink(`#${await encodeLink(each)}`))).toEqual(await withBytes(each));
    });
    await fc.assert(roundTrip, { seed: 1, numRuns: 60 });
  });

  test('the first version stays readable', async () => {
    const content =
      '{"language":"pyspark","profile":"spark","source":"é\\r\\n","files":[{"name":"a.csv","size":2}]}\nab';
    expect(await withBytes(await decodeLink(pack(content)))).toEqual({
      language: 'pyspark',
      profile: 'spark',
      source: 'é\n',
      files: [{ name: 'a.csv', size: 2, options: {}, bytes: [97, 98] }],
    });
  });

  test('a large file is only named', async () => {
    const [large, small] = [newFile('large', new Blob([new Uint8Array(70_000)])), newFile('small', new Blob(['ab']))];
    const { files } = await decodeLink(await encodeLink({ ...newProject('pyspark', ''), files: [large, small] }));
    expect([files[0], await files[1].content.text()]).toEqual([{ ...large, content: undefined }, 'ab']);
  });

  test('a link cut off anywhere says so', async () => {
    const link = await encodeLink(newProject('spark-sql', 'SELECT name, city FROM customers ORDER BY name'));
    for (let length = 2; length < link.length; length++) {
      await expect(decodeLink(link.slice(0, length))).rejects.toThrow('cut off');
    }
  });

  test.each([
    ['another version', 'v2=abc', 'another version'],
    ['a bomb', pack(Buffer.alloc(100_000_000)), 'too large'],
    ['too many characters', `v1=${'A'.repeat(MAX_LINK_CHARACTERS + 1)}`, 'too large'],
    ['an unknown language', pack(header({ language: 'constructor' })), 'damaged'],
    ['a file longer than the link', pack(header({ files: [{ name: 'a', size: 9 }] })), 'damaged'],
    ['no object', pack('null\n'), 'damaged'],
  ])('refuses %s', async (_name, link, message) => {
    await expect(decodeLink(link)).rejects.toThrow(message);
  });

  test.each(['', '#', '#results', '#token=v1'])('%j holds no project', async (fragment) => {
    expect(await decodeLink(fragment)).toBeUndefined();
  });

  test('noise is refused with a message of ours', async () => {
    const noise = fc.oneof(
      fc.string().map((text) => `v1=${text}`),
      fc.json().map((json) => pack(`${json}\n`)),
    );
    const refused = fc.asyncProperty(noise, async (link) => {
      await expect(decodeLink(link)).rejects.toBeInstanceOf(LinkError);
    });
    await fc.assert(refused, { seed: 2, numRuns: 200 });
  });

  test('a link with damaged content opens as a sound project, or is refused with a message of ours', async () => {
    const content = Buffer.from(`${header({ files: [{ name: 'a.csv', size: 3 }] })}1,2`);
    const damage = fc.array(fc.tuple(fc.nat(content.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(damage, async (changes) => {
      const damaged = Buffer.from(content);
      for (const [at, byte] of changes) damaged[at] = byte;
      const result = await decodeLink(pack(damaged)).catch((error: unknown) => error);
      if (result instanceof LinkError) return;
      // A file that a link carries gets a new id each time that it is opened.
      const files = (result as Project).files.map((file) => ({ ...file, id: expect.any(String) }));
      expect(await decodeLink(await encodeLink(result as Project))).toEqual({ ...(result as Project), files });
    });
    await fc.assert(property, { seed: 3, numRuns: 300 });
  });

  test('does not make a link that it could not open', async () => {
    await expect(encodeLink(newProject('spark-sql', ' '.repeat(5_000_000)))).rejects.toThrow('too large for a link');
  });
});
