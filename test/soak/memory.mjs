import { readFileSync } from 'node:fs';
import { atEnd } from '../bench/cleanup.mjs';
import { median } from '../bench/statistics.mjs';

const SAMPLE_EVERY_MS = 1000;
const PARTS = 5;

/**
 * Samples the resident memory of `pids` (name to pid). The function it returns stops that, and answers for each name
 * the median of each fifth of the samples, in MB of 1,000,000 bytes.
 */
export function watchMemory(pids) {
  const series = Object.entries(pids).map(([name, pid]) => ({ name, pid, samples: [] }));
  const timer = setInterval(() => series.forEach(({ pid, samples }) => samples.push(resident(pid))), SAMPLE_EVERY_MS);
  atEnd(() => clearInterval(timer));
  return () => {
    clearInterval(timer);
    return series.map(({ name, samples }) => ({ name, fifths: fifthsOf(samples) }));
  };
}

function fifthsOf(samples) {
  const size = samples.length / PARTS;
  return Array.from({ length: PARTS }, (_, part) => median(samples.slice(part * size, (part + 1) * size)));
}

function resident(pid) {
  return (Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024) / 1e6;
}
