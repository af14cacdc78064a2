import { type DynamicModule, Module } from '@nestjs/common';
import { Config } from './config/config.js';
import { Vault } from './crypto/vault.js';
import { Database } from './database/database.js';
import { Jobs } from './queue/jobs.js';

@Module({})
export class PlatformModule {
  static forRoot(config: Config): DynamicModule {
    return {
      module: PlatformModule,
      global: true,
      providers: [{ provide: Config, useValue: config }, Database, Vault, Jobs],
      exports: [Config, Database, Vault, Jobs],
    };
  }
}
