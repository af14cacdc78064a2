import { isIPv4 } from 'node:net';
import { Injectable, Module } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { isPublicAddress } from '@latchkey/events';
import { Config, log } from '@latchkey/platform';
import { readDevice } from '@latchkey/sessions';

const WARN_EVERY_MS = 60 * 60_000;
/** A socket that has closed no longer names its peer. All such visitors count as one. */
const NOBODY = '0.0.0.0';

/** Under the names that send and verify have for them. */
export interface Device {
  client_ip: string;
  user_agent: string | undefined;
}

/** Where a browser's request comes from, for the limits on pages that Latchkey serves itself. */
@Injectable()
export class Visitors {
  /** The last private peer that sent X-Forwarded-For to this process and is not in TRUSTED_PROXIES. */
  untrustedProxy: string | undefined;
  private warnedAt = -Infinity;

  constructor(private readonly config: Config) {}

  deviceOf(request: FastifyRequest): Device {
    return { client_ip: this.addressOf(request), user_agent: request.headers['user-agent'] };
  }

  /** Each proxy appends its own peer, so the header is read from the right: the rest is the visitor's own word. */
  addressOf(request: FastifyRequest): string {
    let address = readDevice(request.socket.remoteAddress).clientIp ?? NOBODY;
    const header = request.headers['x-forwarded-for'];
    if (!header || address === NOBODY) return address;
    if (!this.trusts(address)) {
      if (!isPublicAddress(address)) this.noteUntrusted(address);
      return address;
    }
    for (const entry of String(header).split(',').reverse()) {
      const hop = readDevice(entry).clientIp;
      if (!hop) break;
      address = hop;
      if (!this.trusts(hop)) break;
    }
    return address;
  }

  private trusts(address: string): boolean {
    return this.config.trustedProxies?.check(address, isIPv4(address) ? 'ipv4' : 'ipv6') ?? false;
  }

  private noteUntrusted(peer: string): void {
    this.untrustedProxy = peer;
    if (performance.now() - this.warnedAt < WARN_EVERY_MS) return;
    this.warnedAt = performance.now();
    log.warn(
      { peer },
      'X-Forwarded-For is ignored from this peer, so all its visitors share one limit: if it is your proxy, add it to TRUSTED_PROXIES',
    );
  }
}

@Module({ providers: [Visitors], exports: [Visitors] })
export class VisitorsModule {}
