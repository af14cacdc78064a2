import { randomInt } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Payload } from 'altcha/lib';
import type { Application } from '@latchkey/applications';
import { spendOnce } from '@latchkey/magic-links';
import { ATTEMPT_LIFETIME_S } from '@latchkey/openid';
import { Config, Database, mac } from '@latchkey/platform';
import { ASSETS_PATH } from './challenge-assets.js';

/** We derive one key of this many rounds. The browser derives them one after another, until it finds ours. */
const ROUNDS = 2000;
const KEYS_TO_TRY = [1000, 4000] as const;
const MAX_SOLUTION_LENGTH = 4096;

/** The proof of work (ALTCHA) that the setting `sign_in_challenge` asks for before a mail is sent. */
@Injectable()
export class Challenges {
  constructor(
    private readonly config: Config,
    private readonly db: Database,
  ) {}

  /** Stores nothing: the challenge is signed. */
  async issue(application: Application, attemptId: string): Promise<{ json: string; assets: string }> {
    const { createChallenge, pbkdf2 } = await import('altcha/lib');
    const challenge = await createChallenge({
      algorithm: 'PBKDF2/SHA-256',
      cost: ROUNDS,
      counter: randomInt(...KEYS_TO_TRY),
      deriveKey: pbkdf2.deriveKey,
      expiresAt: new Date(Date.now() + ATTEMPT_LIFETIME_S * 1000),
      ...secretsOf(application, attemptId),
    });
    return { json: JSON.stringify(challenge), assets: this.config.publicUrl + ASSETS_PATH };
  }

  /** True once for each challenge of this attempt, in whichever process. */
  async spend(application: Application, attemptId: string, solution: string | undefined): Promise<boolean> {
    const nonce = await solvedNonce(application, attemptId, solution);
    if (nonce === undefined) return false;
    const key = mac(application.keys.counter, `challenge spent ${nonce}`);
    // The row outlives the challenge, even by a clock that is well behind.
    return this.db.direct.transaction((run) => spendOnce(run, key, 2 * ATTEMPT_LIFETIME_S));
  }
}

/** The nonce names the challenge and is signed, so it is the same however a solution is spelt. */
async function solvedNonce(application: Application, attemptId: string, field = ''): Promise<string | undefined> {
  if (field.length > MAX_SOLUTION_LENGTH) return undefined;
  const { verifySolution, pbkdf2 } = await import('altcha/lib');
  try {
    const { challenge, solution } = JSON.parse(Buffer.from(field, 'base64').toString()) as Payload;
    const secrets = secretsOf(application, attemptId);
    const { verified } = await verifySolution({ challenge, solution, deriveKey: pbkdf2.deriveKey, ...secrets });
    return verified ? challenge.parameters.nonce : undefined;
  } catch {
    // Not JSON, or not of a solution's shape.
    return undefined;
  }
}

/** With the second, a solution is checked by a MAC, and no key is derived for it. */
function secretsOf(
  { keys }: Application,
  attemptId: string,
): Record<'hmacSignatureSecret' | 'hmacKeySignatureSecret', string> {
  return {
    hmacSignatureSecret: mac(keys.counter, `challenge secret ${attemptId}`),
    hmacKeySignatureSecret: mac(keys.counter, `challenge key secret ${attemptId}`),
  };
}
