import { spawnSync } from 'node:child_process';
import { readFileIfPresent } from './private-file.js';

/** What tells a process from a later one with the same pid. Both are undefined on Windows. */
interface LiveProcess {
  started?: string;
  command?: string;
}

/** Undefined for a zombie too: in a container nothing may ever reap one, and signal 0 still finds it. */
export function liveProcess(pid: number): LiveProcess | undefined {
  if (!Number.isInteger(pid) || pid <= 0) return undefined;
  if (process.platform === 'linux') return askProc(pid);
  return process.platform === 'win32' ? askBySignal(pid) : askPs(pid);
}

function askProc(pid: number): LiveProcess | undefined {
  const stat = readFileIfPresent(`/proc/${pid}/stat`);
  if (!stat) return undefined;
  // The fields after the name, which may itself hold spaces: the state is the first, the start time the twentieth.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  if (fields[0] === 'Z' || fields[0] === 'X') return undefined;
  return { started: fields[19], command: readFileIfPresent(`/proc/${pid}/cmdline`)?.replaceAll('\0', ' ') ?? '' };
}

function askPs(pid: number): LiveProcess | undefined {
  const column = (name: string): string =>
    spawnSync('/bin/ps', ['-ww', '-o', `${name}=`, '-p', String(pid)], { encoding: 'utf8', env: {} }).stdout.trim();
  const state = column('stat');
  return !state || state.startsWith('Z') ? undefined : { started: column('lstart'), command: column('command') };
}

function askBySignal(pid: number): LiveProcess | undefined {
  try {
    process.kill(pid, 0);
    return {};
  } catch {
    return undefined;
  }
}
