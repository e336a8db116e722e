import './no-eval.ts';
import { errorMessage } from '@alidade/core';
import { mapTools } from '@alidade/tools-map';
import { Autosave, createWorkspace } from '@alidade/workspace';
import { createRoot } from 'react-dom/client';
import { afterFirstMap } from './after-first-map.ts';
import { App, type Opening } from './app.tsx';
import { readPreferences, writePreferences } from './preferences.ts';
import { guardTab, resume } from './resume.ts';

async function start(): Promise<Parameters<typeof App>[0]> {
  const { connect } = await (import.meta.env.MODE === 'site'
    ? import('./connect-wasm.ts')
    : import('./connect-native.ts'));
  const { backend, shelf, launch } = await connect();
  const workspace = createWorkspace({ backend, tools: mapTools, services: readPreferences().services });
  workspace.services.subscribe(() => writePreferences({ services: workspace.services.get() }));
  workspace.subscribe(() => {
    document.title = `${workspace.getState().document.title} · Alidade`;
  });
  // For the browser's console, and for scripts that drive the page.
  Object.assign(window, { alidade: workspace });

  void afterFirstMap().then(() => {
    // The wasm engine starts with its first query. Should it fail to, the first real one says why.
    backend.engine.query('SELECT 1').catch(() => {});
    // The first number that is formatted loads the browser's locale data, which would stall the first dataset.
    new Intl.NumberFormat('en').format(0);
  });

  const autosave = new Autosave(workspace, shelf);
  guardTab(autosave);
  const opening: Opening = { launch };
  await (launch ? autosave.start(launch.document) : resume(autosave)).catch((problem: unknown) => {
    opening.problem = problem;
  });
  return { workspace, autosave, opening };
}

const root = createRoot(document.getElementById('app') as HTMLElement);
start().then(
  (props) => root.render(<App {...props} />),
  (error: unknown) =>
    root.render(
      <p className="page-message" role="alert">
        Alidade could not start. {errorMessage(error)}
      </p>,
    ),
);
