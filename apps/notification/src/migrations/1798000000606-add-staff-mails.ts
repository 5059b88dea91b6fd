import { SqlMigration } from '#database';

export class AddStaffMails1798000000606 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE staff_mails (
      id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      recipient text NOT NULL,
      subject text NOT NULL,
      text text NOT NULL,
      queued_at timestamptz NOT NULL DEFAULT now(),
      next_attempt_at timestamptz NOT NULL DEFAULT now()
    );
  `;
}
