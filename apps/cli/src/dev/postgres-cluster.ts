import { randomBytes } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { assertServerCanEnter, giveToServer, installBinaries, runTool } from './postgres-binaries.js';
import { readFileIfPresent, writePrivateFile } from './private-file.js';

const DRAFT = 'initdb-';

export interface Cluster {
  binaries: string;
  /** PostgreSQL's data directory. It alone belongs to the server's user, so root never writes inside it. */
  data: string;
  password: string;
}

/** The cluster in `dir`, which is created on first use. */
export async function openCluster(dir: string, durable: boolean): Promise<Cluster> {
  assertServerCanEnter(dir);
  const cluster = { binaries: installBinaries(dir), data: join(dir, 'cluster'), password: loadPassword(dir) };
  if (!existsSync(cluster.data)) await createCluster(dir, cluster, durable);
  return cluster;
}

function loadPassword(dir: string): string {
  const file = join(dir, 'postgres-password');
  const saved = readFileIfPresent(file);
  if (saved) return saved;
  if (existsSync(join(dir, 'cluster'))) {
    throw new Error(`The embedded database's password, ${file}, is gone: delete ${dir} to start afresh`);
  }
  const password = randomBytes(24).toString('hex');
  writePrivateFile(file, password);
  return password;
}

/** Built under another name and then renamed, so that an interrupted initdb is never taken for a cluster. */
async function createCluster(dir: string, cluster: Cluster, durable: boolean): Promise<void> {
  for (const name of readdirSync(dir).filter((entry) => entry.startsWith(DRAFT))) {
    // Best effort: the initdb of a killed run may still be writing there.
    await rm(join(dir, name), { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
  }
  const draft = mkdtempSync(join(dir, DRAFT));
  const passwordFile = `${draft}.password`;
  writePrivateFile(passwordFile, cluster.password);
  [draft, passwordFile].forEach(giveToServer);
  try {
    const login = ['--username=postgres', '--auth=scram-sha-256', `--pwfile=${passwordFile}`];
    const storage = ['--encoding=UTF8', '--locale=C', ...(durable ? [] : ['--no-sync'])];
    await runTool(cluster.binaries, 'initdb', ['-D', draft, ...login, ...storage], dir);
    renameSync(draft, cluster.data);
  } finally {
    rmSync(passwordFile, { force: true });
  }
}
