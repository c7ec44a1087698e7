import { DebugClient } from '@vscode/debugadapter-testsupport';
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { CpcSession } from '../../src/dap/session';
import { hostFiles } from '../../src/host/files';
import { shippedCpm, shippedRoms } from '../../src/host/free-roms';
import { CLI, temporaryFolder } from './cli';

/** Runs the built `cpc dap`, which takes longer. */
export const OWN_PROCESS = Symbol();

function adapterHere(host) {
  const firmware = join(dirname(CLI), 'firmware');
  const shipped = { freeRoms: shippedRoms(firmware), freeCpm: shippedCpm(firmware) };
  const session = new CpcSession({ files: hostFiles, ...shipped, ...host });
  const [stdin, stdout] = [new PassThrough(), new PassThrough()];
  session.start(stdin, stdout);
  return { session, stdin, stdout };
}

/** A client of `cpc dap`. A line of a source is named by a comment on it: `; @loop`. */
export class CpcClient extends DebugClient {
  output = '';
  /** The outermost rows of disc activity, by id. */
  activity = new Map();

  /** `host` is what to add to the usual one, for an adapter in this process; or else OWN_PROCESS. */
  constructor(
    readonly folder,
    host = {},
  ) {
    super(process.execPath, CLI, 'cpc');
    const isHere = host !== OWN_PROCESS;
    this.adapter = isHere
      ? adapterHere(host)
      : spawn(process.execPath, [CLI, 'dap'], { stdio: ['pipe', 'pipe', 'inherit'] });
    this.exited = isHere
      ? new Promise((resolve) => this.adapter.session.once('shutdown', resolve))
      : once(this.adapter, 'exit');
    this.connect(this.adapter.stdout, this.adapter.stdin);
    this.on('output', ({ body }) => (this.output += body.output));
    this.on('cpc/discActivity', ({ body }) =>
      body.rows.forEach((row) => this.activity.set(row.id, row)),
    );
  }

  write(name, text) {
    writeFileSync(this.folder.file(name), text);
  }

  lineOf(mark, name = 'main.asm') {
    const lines = readFileSync(this.folder.file(name), 'utf8').split('\n');
    const index = lines.findIndex((line) => line.split(/\s+/).includes(`@${mark}`));
    assert.ok(index >= 0, `${name} has no line @${mark}`);
    return index + 1;
  }

  /** Each is a mark, or `{ mark, condition, ... }`. */
  async breakAtLines(list, name = 'main.asm') {
    const breakpoints = list
      .map((each) => (typeof each === 'string' ? { mark: each } : each))
      .map(({ mark, ...rest }) => ({ line: this.lineOf(mark, name), ...rest }));
    const source = { path: this.folder.file(name) };
    return (await this.setBreakpointsRequest({ source, breakpoints })).body.breakpoints;
  }

  /** Each is a name, or `{ name, condition, ... }`. */
  async breakAtNames(list) {
    const breakpoints = list.map((each) => (typeof each === 'string' ? { name: each } : each));
    return (await this.setFunctionBreakpointsRequest({ breakpoints })).body.breakpoints;
  }

  /** Launches, and leaves the machine waiting for breakpoints and `start`. */
  async prepare(configuration, abilities) {
    await this.initializeRequest(abilities);
    const initialized = once(this, 'initialized');
    await this.launchRequest({ cwd: this.folder.path, ...configuration });
    await initialized;
  }

  start() {
    return this.move('configurationDone');
  }

  /** Debugs a source up to its first stop: a breakpoint of `lines` or `names`, or else its entry. */
  async debug(source, { lines = [], names = [], filters = [], ...configuration } = {}) {
    this.write('main.asm', source);
    const stopOnEntry = lines.length + names.length + filters.length === 0;
    await this.prepare({ program: 'main.asm', stopOnEntry, ...configuration });
    await this.breakAtLines(lines);
    await this.breakAtNames(names);
    await this.setExceptionBreakpointsRequest({ filters });
    return this.start();
  }

  /** Sends a request, and gives the body of the stop that follows, or `{ reason: 'ended' }`. */
  async move(command, args = {}) {
    let finish;
    const next = new Promise((resolve) => (finish = resolve));
    const onStopped = ({ body }) => finish(body);
    const onEnded = () => finish({ reason: 'ended' });
    this.on('stopped', onStopped).on('terminated', onEnded);
    try {
      await this.send(command, command === 'launch' ? args : { threadId: 1, ...args });
      return await next;
    } finally {
      this.off('stopped', onStopped).off('terminated', onEnded);
    }
  }

  async frames() {
    return (await this.stackTraceRequest({ threadId: 1 })).body.stackFrames;
  }

  /** A frame's mark, or `file:line` if its line has none. */
  async placeOf({ source, line }) {
    const { content } = (await this.sourceRequest({ source, sourceReference: 0 })).body;
    return /@(\w+)/.exec(content.split('\n')[line - 1])?.[1] ?? `${source.name}:${line}`;
  }

  async where() {
    return this.placeOf((await this.frames())[0]);
  }

  /** Sends each command in turn, and gives where each one stopped. */
  async walk(...commands) {
    const places = [];
    for (const command of commands) {
      const { reason } = await this.move(...[command].flat());
      places.push(reason === 'ended' ? reason : await this.where());
    }
    return places;
  }

  async scopeReference(name, frameId = 1) {
    const { scopes } = (await this.scopesRequest({ frameId })).body;
    return scopes.find((scope) => scope.name === name)?.variablesReference;
  }

  /** A scope's values by name; undefined if there is no such scope. */
  async scope(name, frameId) {
    const variablesReference = await this.scopeReference(name, frameId);
    return variablesReference && this.children(variablesReference);
  }

  async children(variablesReference) {
    const { variables } = (await this.variablesRequest({ variablesReference })).body;
    return Object.fromEntries(variables.map((variable) => [variable.name, variable.value]));
  }

  async show(expression, context = 'watch', frameId) {
    return (await this.evaluateRequest({ expression, context, frameId })).body.result;
  }

  async value(expression) {
    return parseInt(/^&([0-9A-F]+)/.exec(await this.show(expression))[1], 16);
  }

  async finish() {
    this.adapter.stdin.end();
    await this.exited;
  }
}

/** Call in a `describe`: gives each of its tests a new adapter, in a new folder. */
export function withDebugClient(use, host) {
  let client;
  afterEach(() => client.finish());
  const folder = temporaryFolder();
  beforeEach(() => use((client = new CpcClient(folder, host))));
  return folder;
}
