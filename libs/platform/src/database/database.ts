import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { PrismaPg } from '@prisma/adapter-pg';
import { Config } from '../config/config.js';
import { settlesWithin, succeedsWithin } from '../time.js';
import { assertInTime, currentDeadline, openingSql } from './deadline.js';
import { Direct } from './direct.js';
import { retryDeadlocks } from './failures.js';
import { type Prisma, PrismaClient } from './generated/client.js';
import { CONNECT_TIMEOUT_MS, createPool, HOLD_TIMEOUT_MS } from './pool.js';

/** The database itself, or a transaction on it. */
export type Queries = Prisma.TransactionClient;

// Longer than the pool's own limits, which must come first: Prisma gives up without closing the connection.
const NEVER_REACHED_MS = 2 * (CONNECT_TIMEOUT_MS + HOLD_TIMEOUT_MS);

@Injectable()
export class Database extends PrismaClient implements OnModuleInit, OnApplicationShutdown {
  readonly direct: Direct;

  constructor(config: Config) {
    const pool = createPool(config.database.connection, config.databasePoolSize);
    super({
      adapter: new PrismaPg(pool, { schema: config.database.schema, disposeExternalPool: true }),
      transactionOptions: { maxWait: NEVER_REACHED_MS, timeout: NEVER_REACHED_MS },
      errorFormat: 'minimal',
    });
    this.direct = new Direct(pool);
  }

  /** A process that is short of CPU can miss the pool's time limit while it starts. A real outage fails the next query. */
  async onModuleInit(): Promise<void> {
    for (let tries = 0; tries < 3; tries++) if (await succeedsWithin(HOLD_TIMEOUT_MS, this.now())) return;
  }

  /** One commit, by the deadline or not at all. Whatever a request changes goes through here, or through `direct`. */
  transaction<T>(work: (tx: Queries) => Promise<T>): Promise<T> {
    const deadline = currentDeadline();
    return retryDeadlocks(() =>
      this.$transaction(async (tx) => {
        await tx.$executeRawUnsafe(openingSql(deadline));
        const result = await work(tx);
        assertInTime(deadline);
        return result;
      }),
    );
  }

  /** The one clock that all processes agree on, and so the one that decides what has expired. */
  async now(): Promise<Date> {
    const [{ now }] = await this.$queryRaw<[{ now: Date }]>`SELECT now()`;
    return now;
  }

  isReachable(): Promise<boolean> {
    return succeedsWithin(2000, this.now());
  }

  async onApplicationShutdown(): Promise<void> {
    await settlesWithin(1000, this.$disconnect());
  }
}
