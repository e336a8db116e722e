import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { alidade, scratchFolder } from '../../../../test/cli.ts';

// The readers have their own tests. These are of libraries that behave differently once they are bundled.

async function inspect(name: string, content: Uint8Array) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  const { stdout, stderr } = await alidade(['inspect', path, '--json']);
  expect(stderr).not.toMatch(/^alidade:/m);
  return JSON.parse(stdout);
}

test('the built command reads TopoJSON', async () => {
  const nation = readFileSync(createRequire(import.meta.url).resolve('us-atlas/nation-10m.json'));
  expect(await inspect('nation.json', nation)).toMatchObject({ rows: 1, geometry: { types: ['MultiPolygon'] } });
});

test('the built command tells a code page by its letters', async () => {
  // 北京市 in GBK.
  const city = Buffer.from('b1b1bea9cad0', 'hex');
  const rows = Array.from({ length: 100 }, (_, row) => [Buffer.from(`\n${row},`), city]);
  const { notices } = await inspect('cities.csv', Buffer.concat([Buffer.from('id,city'), ...rows.flat()]));
  expect(notices).toMatchObject([{ message: expect.stringMatching(/gbk.*北京市/) }]);
});
