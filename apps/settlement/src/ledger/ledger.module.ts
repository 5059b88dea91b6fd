import { Module } from '@nestjs/common';
import { CopiesModule } from '../copies/copies.module';
import { BooksStore } from './books.store';
import { CreditsStore } from './credits.store';
import { DueReviewsStore } from './due-reviews.store';
import { FeedsController } from './feeds.controller';
import { Joinings } from './joinings';
import { JoiningsStore } from './joinings.store';
import { Ledger } from './ledger';
import { LedgerController } from './ledger.controller';
import { LedgerNotices } from './ledger-notices';
import { LedgerReading } from './ledger-reading';
import { Reviewing } from './reviewing';
import { TakeoversStore } from './takeovers.store';
import { Tracing } from './tracing';

@Module({
  imports: [CopiesModule],
  controllers: [LedgerController, FeedsController],
  providers: [
    Joinings,
    Ledger,
    LedgerNotices,
    LedgerReading,
    Reviewing,
    Tracing,
    BooksStore,
    CreditsStore,
    DueReviewsStore,
    JoiningsStore,
    TakeoversStore,
  ],
  exports: [Ledger, Tracing, CreditsStore, DueReviewsStore],
})
export class LedgerModule {}
