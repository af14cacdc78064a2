import { Module } from '@nestjs/common';
import { ApplicationCache } from './application-cache.js';
import { ApplicationKeys } from './application-keys.js';
import { ApplicationReader } from './application-reader.js';
import { Applications } from './applications.js';
import { KnownOrigins } from './known-origins.js';
import { SealedSecrets } from './sealed-secrets.js';
import { SigningKeys } from './signing-keys.js';

const services = [Applications, ApplicationCache, ApplicationKeys, KnownOrigins, SigningKeys, SealedSecrets];

@Module({ providers: [...services, ApplicationReader], exports: services })
export class ApplicationsModule {}
