import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { serveFolder } from '../test/site.ts';
import { openTab, type Tab } from './tab.ts';

export const KEPLER = 'kepler.gl 3.2.6';

const SCRIPTS = ['react.production', 'react-dom.production', 'redux', 'react-redux', 'styled-components', 'keplergl'];

const PAGE = `<!doctype html><meta charset="utf-8"><body style="margin: 0"><div id="app"></div>
${SCRIPTS.map((name) => `<script src="${name}.min.js"></script>`).join('')}
<script>
  const keplerGl = KeplerGl.keplerGlReducer.initialState({ uiState: { currentModal: null }, mapStyle: { styleType: 'no_map' } });
  const store = Redux.createStore(Redux.combineReducers({ keplerGl }), Redux.applyMiddleware(...KeplerGl.enhanceReduxMiddleware([])));
  const visState = () => store.getState().keplerGl.map.visState;
  const mounted = new Promise((onKeplerGlInitialized) => {
    const map = React.createElement(KeplerGl.KeplerGl, { id: 'map', width: innerWidth, height: innerHeight, onKeplerGlInitialized });
    ReactDOM.createRoot(document.getElementById('app')).render(React.createElement(ReactRedux.Provider, { store }, map));
  });
</script>`;

export async function serveKepler(): ReturnType<typeof serveFolder> {
  // It takes the scripts from the registry, apart from the product's own packages.
  await import('../examples/kepler/fetch-kepler.ts');
  const folder = fileURLToPath(new URL('../.cache/bench/kepler', import.meta.url));
  cpSync(fileURLToPath(new URL('../.cache/kepler/', import.meta.url)), folder, { recursive: true, dereference: true });
  writeFileSync(join(folder, 'index.html'), PAGE);
  return serveFolder(folder);
}

/** kepler.gl's UMD build, mounted with no basemap. */
export async function inKepler<Result>(use: (tab: Tab) => Promise<Result>): Promise<Result> {
  const site = await serveKepler();
  const tab = await openTab();
  try {
    await tab.page.goto(site.url);
    await tab.page.evaluate('mounted.then(() => {})');
    await tab.page.waitForSelector('canvas');
    await tab.rest();
    return await use(tab);
  } finally {
    await tab.close();
    await site.close();
  }
}
