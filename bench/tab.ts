import { execFileSync } from 'node:child_process';
import type { Page } from 'playwright-core';
import { launchBrowser, openPage } from '../test/browser.ts';

/** In MB. `heap` is what V8 holds after a collection, `buffers` its ArrayBuffers, and `tab` the whole process. */
export type Memory = { heap: number; buffers: number; tab: number };

export type Tab = {
  page: Page;
  /** Has the page's `bench.file()` give this file, as when a user picks it. */
  choose(path: string): Promise<void>;
  /** Waits about as long as a user takes to pick a file. */
  rest(): Promise<void>;
  memory(): Promise<Memory>;
  close(): Promise<void>;
};

/**
 * Runs before the page's own scripts. WebGL's draw calls are counted and not made: with no GPU they would take both
 * cores for seconds, from either contender.
 */
const PROBES = `
  globalThis.__name = (value) => value;
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' });
  let watcher;
  for (const name of ['drawArrays', 'drawArraysInstanced', 'drawElementsInstanced'])
    WebGL2RenderingContext.prototype[name] = () => {};
  WebGL2RenderingContext.prototype.drawElements = (mode, count) => mode === 4 && watcher?.(count);
  globalThis.bench = {
    file: () => document.getElementById('bench-file').files[0],
    drawn: (least) => new Promise((resolve) => (watcher = (count) => count >= least && resolve({ count, at: performance.now() }))),
    until: (store, test) => new Promise((resolve) => {
      const stop = store.subscribe(() => test() && (stop(), resolve(performance.now())));
    }),
    async longestTask(from, to) {
      await new Promise((resolve) => setTimeout(resolve, 100));
      const within = tasks.filter(({ startTime, duration }) => startTime + duration > from && startTime < to);
      return Math.max(0, ...within.map(({ duration }) => duration));
    },
  };`;

/** The resident memory of a process, in MB. */
export function residentMb(pid: number): number {
  return (Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' })) * 1024) / 1e6;
}

/** A browser to itself, so that its memory is this page's alone. */
export async function openTab(): Promise<Tab> {
  const browser = await launchBrowser();
  const { page, context } = await openPage(browser);
  context.setDefaultTimeout(30 * 60_000);
  await page.addInitScript(PROBES);
  return {
    page,
    async choose(path) {
      await page.evaluate(() => {
        document.getElementById('bench-file')?.remove();
        document.body.append(
          Object.assign(document.createElement('input'), { id: 'bench-file', type: 'file', hidden: true }),
        );
      });
      await page.locator('#bench-file').setInputFiles(path);
    },
    rest: () => page.waitForTimeout(3000),
    async memory() {
      const session = await context.newCDPSession(page);
      await session.send('HeapProfiler.collectGarbage');
      const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
      const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
      const renderers = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => residentMb(id));
      return { heap: usedSize / 1e6, buffers: backingStorageSize / 1e6, tab: Math.max(...renderers) };
    },
    close: () => browser.close(),
  };
}
