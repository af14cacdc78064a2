import type pg from 'pg';
import { assertInTime, currentDeadline, openingSql } from './deadline.js';
import { retryDeadlocks } from './failures.js';
import { runPrepared } from './prepared.js';
import type { Sql } from './sql.js';

/** Runs a statement, and answers its rows. */
export type Run = <Row>(statement: Sql) => Promise<Row[]>;

/**
 * For the statements behind every send, verify and mail: straight to Prisma's own pool, since compiling each one
 * and converting its rows in Prisma takes about a tenth of the API's CPU.
 */
export class Direct {
  constructor(private readonly pool: pg.Pool) {}

  readonly run: Run = (statement) => this.withClient((client) => runPrepared(client, statement));

  /**
   * As `Database.transaction`. Statements that are started together go out together, and run in order: in a busy
   * process each round trip waits for the event loop, which costs more than the statement.
   */
  transaction<T>(work: (run: Run) => Promise<T>): Promise<T> {
    const deadline = currentDeadline();
    return retryDeadlocks(() =>
      this.withClient(async (client) => {
        const socket = client.connection.stream;
        socket.cork();
        queueMicrotask(() => socket.uncork());
        const begun = client.query(`BEGIN; ${openingSql(deadline)}`);
        const [, result] = await Promise.all([begun, work((statement) => runPrepared(client, statement))]);
        assertInTime(deadline);
        await client.query('COMMIT');
        return result;
      }),
    );
  }

  private async withClient<T>(work: (client: pg.PoolClient) => Promise<T>): Promise<T> {
    const client = await this.pool.connect();
    try {
      const result = await work(client);
      client.release();
      return result;
    } catch (error) {
      // Closing the connection rolls back, whatever state it is in.
      client.release(true);
      throw error;
    }
  }
}
