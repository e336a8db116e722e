import { type Command, InvalidArgumentError } from 'commander';
import { addServerRowsFlags } from '../connections/server-flags.ts';
import { addFileFlags } from '../session/flags.ts';
import type { ServeFlags } from '../workbench/serve.ts';

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}

function parseMemory(text: string): string {
  if (!/^\d+(\.\d+)?[MG]B$/i.test(text) || Number.parseFloat(text) < (/G/i.test(text) ? 0.25 : 250))
    throw new InvalidArgumentError('Give a size of 250MB or more, such as 8GB.');
  return text;
}

/** With no command, `alidade` serves the workbench. */
export function workbenchCommand(program: Command): void {
  program
    .argument('[files...]', 'data files, URLs or a saved workspace to open in the workbench')
    .option('--port <number>', 'the port on 127.0.0.1; 0 takes any free one (default: 4326, if it is free)', parsePort)
    .option('--memory <size>', 'what the native engine may hold before it spills to disk (default: 2GB)', parseMemory)
    .option('--no-open', 'only print the address, and open no browser');
  addFileFlags(addServerRowsFlags(program, 'open')).action(async (files: string[], flags: ServeFlags) => {
    await (await import('../workbench/serve.ts')).serveWorkbench(files, flags);
  });
}
