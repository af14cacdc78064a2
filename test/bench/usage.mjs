// CPU and memory, as Linux counts them.
import { readdirSync, readFileSync } from 'node:fs';

/** /proc counts in USER_HZ, which is 100 wherever Node runs. */
const TICK_MS = 10;

/**
 * Starts counting CPU for each of `pids` (name to pid) with its children. The function it returns answers the
 * milliseconds since, by name, and under `other` those of the rest of the machine, time stolen by a hypervisor included.
 */
export function meterCpu(pids) {
  const before = readCpu(pids);
  return () => Object.fromEntries(Object.entries(readCpu(pids)).map(([name, ms]) => [name, ms - before[name]]));
}

/** The most that the process has ever had resident, in MB of 1,000,000 bytes. */
export function peakMemory(pid) {
  return readMemory(pid, 'VmHWM');
}

export function residentMemory(pid) {
  return readMemory(pid, 'VmRSS');
}

function readMemory(pid, field) {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  return (Number(new RegExp(`${field}:\\s+(\\d+)`).exec(status)[1]) * 1024) / 1e6;
}

function readCpu(pids) {
  const all = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap(readProcess);
  const used = {};
  for (const [name, root] of Object.entries(pids)) {
    // The driver is the parent of nearly everything else.
    const counted = ({ pid, parent }) => pid === root || (parent === root && root !== process.pid);
    used[name] = sum(all.filter(counted).map(({ ms }) => ms));
  }
  return { ...used, other: machineCpu() - sum(Object.values(used)) };
}

/** Includes children that have ended, so a PostgreSQL backend still counts after it has gone. */
function readProcess(pid) {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return [{ pid: Number(pid), parent: Number(fields[1]), ms: sum(fields.slice(11, 15).map(Number)) * TICK_MS }];
  } catch {
    // It ended after the listing.
    return [];
  }
}

function machineCpu() {
  const [, user, nice, system, , , irq, softirq, steal] = readFileSync('/proc/stat', 'utf8').split(/\s+/, 9);
  return sum([user, nice, system, irq, softirq, steal].map(Number)) * TICK_MS;
}

function sum(numbers) {
  return numbers.reduce((total, number) => total + number, 0);
}
