#!/usr/bin/env node
/** The file that is run as `cpc`. It starts main.ts, which is bundled beside it. */
import * as path from 'node:path';
import { runCached } from '../host/code-cache';

const [command = '', ...rest] = process.argv.slice(2);
// Only code that has run is cached, so each command has its own, and help has another.
const isHelp =
  !/^[a-z]+$/.test(command) || rest.some((word) => /^(-h|--help|-V|--version)$/.test(word));
const cache = path.join(__dirname, 'cache', `${isHelp ? 'help' : command}.bin`);
runCached(path.join(__dirname, 'commands.js'), cache);
