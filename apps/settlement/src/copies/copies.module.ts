import { Module } from '@nestjs/common';
import { ProgramCopiesModule } from '#service-kit';
import { CatalogStore } from './catalog.store';
import { ContractsStore } from './contracts.store';
import { Copies } from './copies';
import { EventsStore } from './events.store';

const providers = [Copies, CatalogStore, ContractsStore, EventsStore];

@Module({ imports: [ProgramCopiesModule], providers, exports: [ProgramCopiesModule, ...providers] })
export class CopiesModule {}
