import { Injectable } from '@nestjs/common';
import type { Sql } from '#database';

@Injectable()
export class TestMailStore {
  lastSentAt(sql: Sql): Promise<Date | null> {
    return sql.value('SELECT max(sent_at) FROM test_mails');
  }

  noteSent(sql: Sql): Promise<void> {
    return sql.run('INSERT INTO test_mails VALUES (now())');
  }
}
