import { quoteLiteral, toJsonRows } from '@alidade/engine';
import { createNativeEngine } from '@alidade/engine/native';
import { addFilter, type Command, removeFilter, setFilter, setView } from '@alidade/workspace';
import { type Comparison, median, requireAgreement } from './comparison.ts';
import { dispatch, type EngineName, firstLayer, inWorkbench, openFile } from './in-workbench.ts';
import { pointsParquet, sized, TOWN } from './inputs.ts';
import { residentMb, type Tab } from './tab.ts';

/**
 * `where` is the filters in plain SQL. A step that `prepares` is the first to filter its column, and has no target.
 * Those `before` it are like it, and the median of all counts.
 */
type Step = { work: string; command: Command; where: string; prepares?: boolean; before?: Command[] };

/** The rows that are drawn or counted within a box that the screen covers. */
type Seen = { box: number[]; rows: number; note: string };

const camera = (zoom: number, east = 0): Command => setView({ ...TOWN, longitude: TOWN.longitude + east, zoom });

function stepsFor(datasetId: string): Step[] {
  const filter = (kind: 'category' | 'range', column: string, value: unknown[]): Command =>
    addFilter({ id: column, datasetId, kind, column, value });
  const [kinds, range] = [`kind IN ('car', 'taxi')`, 'value BETWEEN 12.5 AND 87.3'];
  return [
    {
      work: 'first category filter',
      command: filter('category', 'kind', ['bus']),
      where: `kind = 'bus'`,
      prepares: true,
    },
    { work: 'change it', command: setFilter('kind', { value: ['car', 'taxi'] }), where: kinds },
    { work: 'remove it', command: removeFilter('kind'), where: 'true' },
    {
      work: 'first range filter',
      command: filter('range', 'value', [40, 60]),
      where: 'value BETWEEN 40 AND 60',
      prepares: true,
    },
    {
      work: 'change it',
      before: [20, 30, 50, 70].map((low) => setFilter('value', { value: [low + 0.5, 95 - low / 10] })),
      command: setFilter('value', { value: [12.5, 87.3] }),
      where: range,
    },
    { work: 'remove it', command: removeFilter('value'), where: 'true' },
    { work: 'zoom to a region', command: camera(6), where: 'true' },
    { work: 'pan there', command: camera(6, 5), where: 'true' },
    { work: 'zoom to the densest town', command: camera(10), where: 'true' },
    { work: 'zoom to single points', command: camera(12, 0.4), where: 'true' },
    { work: 'pan there', command: camera(12, 0.55), where: 'true' },
  ];
}

function readSeen({ page }: Tab): Promise<Seen> {
  return page.evaluate(() => {
    const { data, cells, legend } = bench.scene();
    // On the edges of the tiles of this zoom level's 16th part, and so on those of the cells.
    const size = 360 / 2 ** (Math.floor(bench.map.state.get().camera.zoom) + 4);
    const stretch = (y) => (Math.asinh(Math.tan((y * Math.PI) / 180)) * 180) / Math.PI;
    const [[west, north], [east, south]] = [
      bench.map.unproject(0, 0),
      bench.map.unproject(bench.map.element.clientWidth, bench.map.element.clientHeight),
    ];
    const box = [
      Math.ceil(west / size),
      Math.ceil(stretch(south) / size),
      Math.floor(east / size),
      Math.floor(stretch(north) / size),
    ].map((side) => side * size);
    let rows = 0;
    for (let mark = 0; mark < data.rows.length; mark++) {
      const [x, y] = [data.coordinates[mark * 2], stretch(data.coordinates[mark * 2 + 1])];
      if (x >= box[0] && y >= box[1] && x < box[2] && y < box[3]) rows += cells?.counts[mark] ?? 1;
    }
    return { box, rows, note: legend.note };
  });
}

/** Times one count by cell straight from the file, and counts there what each step should have shown. */
async function scanFile(path: string, checks: (Seen & { where: string })[]): Promise<number> {
  const engine = await createNativeEngine();
  try {
    const placed = `(SELECT *, ST_X(geometry) AS x, degrees(asinh(tan(radians(ST_Y(geometry))))) AS y FROM ${quoteLiteral(path)})`;
    const counts = checks.map(({ box, where }) => {
      const [west, south, east, north] = box.map(quoteLiteral);
      return `count(*) FILTER (x >= ${west} AND x < ${east} AND y >= ${south} AND y < ${north} AND ${where})`;
    });
    const expected = toJsonRows(await engine.query(`SELECT unnest([${counts.join(', ')}]) AS n FROM ${placed}`));
    for (const [step, { rows }] of checks.entries()) {
      requireAgreement(rows > 0 && rows === expected[step].n, `step ${step} shows ${rows} rows of ${expected[step].n}`);
    }
    const start = performance.now();
    await engine.query(
      `SELECT floor(x / ${360 / 1024}), floor(y / ${360 / 1024}), count(*) FROM ${placed} GROUP BY ALL`,
    );
    return performance.now() - start;
  } finally {
    await engine.close();
  }
}

/** Asks for a table of 8 GB, which must end in advice, with the map still working. */
async function runOutOfMemory(tab: Tab, name: string): Promise<Comparison> {
  const start = performance.now();
  const message = await tab.page.evaluate(() =>
    alidade.addSql(`SELECT repeat('x', 4000) || i AS text FROM range(2000000) t(i)`).then(
      () => 'no error',
      (error) => error.message,
    ),
  );
  const ours = performance.now() - start;
  requireAgreement(/ran out of memory.*native engine/.test(message), message);
  await dispatch(tab, camera(8));
  requireAgreement((await readSeen(tab)).rows > 0, 'the map is empty');
  return {
    work: `${name}: run out of memory`,
    ours,
    agreement: 'the message names the native engine, and the map works on',
  };
}

/** Explores a GeoParquet of points in the workbench. The target of a tenth of a scan is the native engine's. */
export async function exploreLarge(engine: EngineName, rows: number): Promise<Comparison[]> {
  if (rows <= 2e6) throw new Error('So few rows are loaded whole. Give a larger --scale.');
  const path = await pointsParquet(rows);
  const name = `${engine}, ${sized(rows)} points`;
  const comparisons: Comparison[] = [];
  const taken: (Step & Seen & { ms: number })[] = [];
  const explore = async (tab: Tab, { pid }: { pid?: number }): Promise<void> => {
    const start = performance.now();
    let peak = 0;
    const watch = pid && setInterval(() => (peak = Math.max(peak, residentMb(pid))), 250);
    try {
      const reach = async (test: () => unknown): Promise<number> => {
        await tab.page.waitForFunction(test, null, { polling: 100 });
        return performance.now() - start;
      };
      const [ms] = await Promise.all([
        reach(() => alidade.getState().document.layers.length > 0),
        reach(() => bench.map.shown?.layers[0]?.busy === false),
        engine === 'wasm' && openFile(tab, path),
      ]);
      await tab.page.evaluate(() => bench.map.idle());
      console.error(`${name}: shown after ${Math.round((performance.now() - start) / 1000)} s`);
      comparisons.push(
        { work: `${name}: open`, ours: ms },
        { work: `${name}: prepare`, ours: performance.now() - start - ms },
      );
      for (const step of stepsFor((await firstLayer(tab)).datasetId)) {
        const times = [];
        for (const command of [...(step.before ?? []), step.command]) times.push((await dispatch(tab, command)).ms);
        taken.push({ ...step, ms: median(times), ...(await readSeen(tab)) });
      }
      comparisons.push({ work: `${name}: the whole tab`, unit: 'MB', ours: (await tab.memory()).tab });
      if (engine === 'wasm') comparisons.push(await runOutOfMemory(tab, name));
    } finally {
      clearInterval(watch);
    }
    const limit = { peer: 'the limit', unit: 'MB', theirs: 4000, target: 1 };
    if (pid) comparisons.push({ work: `${name}: the server's peak memory`, ours: peak, ...limit });
  };
  await inWorkbench(engine, explore, engine === 'native' ? [path] : undefined);
  const theirs = await scanFile(path, taken);
  for (const { work, ms, prepares, rows: seen, note } of taken) {
    comparisons.push({
      work: `${name}: ${work}`,
      ours: ms,
      ...(engine === 'native' && { peer: 'a full scan', theirs, target: prepares ? undefined : 10 }),
      agreement: `${seen.toLocaleString('en-US')} rows ${/cells/.test(note) ? 'in cells' : 'drawn'}, as in the file`,
    });
  }
  return comparisons;
}
