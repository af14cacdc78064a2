// better-auth's magic-link plugin, set up as a team that cares for speed would: on Node's own server with no framework.
import { createServer } from 'node:http';
import { betterAuth } from 'better-auth';
import { getMigrations } from 'better-auth/db/migration';
import { toNodeHandler } from 'better-auth/node';
import { magicLink } from 'better-auth/plugins/magic-link';
import nodemailer from 'nodemailer';
import pg from 'pg';
import { signInMail } from './sign-in-mail.mjs';

const { DATABASE_URL, PORT, SMTP_PORT, AWAIT_MAIL } = process.env;

// A connection for each of the driver's, and none is ever redialled.
const transport = nodemailer.createTransport({
  host: '127.0.0.1',
  port: Number(SMTP_PORT),
  pool: true,
  maxConnections: 32,
  maxMessages: Infinity,
});

const options = {
  baseURL: `http://127.0.0.1:${PORT}`,
  // As many connections as Latchkey's API and worker have together, kept open between its turns.
  database: new pg.Pool({ connectionString: DATABASE_URL, max: 20, idleTimeoutMillis: 0 }),
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
  plugins: [
    magicLink({
      storeToken: 'hashed',
      expiresIn: 15 * 60,
      async sendMagicLink({ email, url }) {
        // Not awaited, a failure is an unhandled rejection, which ends this process and so the run.
        const sending = transport.sendMail(signInMail(email, url));
        if (AWAIT_MAIL === 'true') await sending;
      },
    }),
  ],
};

await (await getMigrations(options)).runMigrations();
createServer(toNodeHandler(betterAuth(options))).listen(Number(PORT), '127.0.0.1');
