import type { Program } from '../program/program';

/** Why a contract's reward for a period is looked at. */
export type Occasion = 'preliminary' | 'final' | 'deadline' | 'correction' | 'restatement';

interface RewardState {
  /** It has had its final statement. */
  readonly isSettled: boolean;
  /** Late readings could still give it a result that it lacks. */
  readonly lacksReadings: boolean;
  readonly hasDeadlinePassed: boolean;
}

/** `too-late` leaves the money alone, and keeps the difference in sight. */
type Verdict = 'nothing' | 'state-preliminary' | 'settle' | 'too-late';

/** A program's cut-off: whether money follows the newest measurements. */
export function applyCutOff({ closing, reward }: Program, occasion: Occasion, state: RewardState): Verdict {
  const { isSettled, lacksReadings, hasDeadlinePassed } = state;
  const mayStillWait = !isSettled && closing.lateReadingDays > 0 && !hasDeadlinePassed;

  switch (occasion) {
    case 'preliminary':
      return isSettled ? 'nothing' : 'state-preliminary';
    case 'final':
    case 'deadline':
      return isSettled || (mayStillWait && lacksReadings) ? 'nothing' : 'settle';
    case 'correction':
      if (mayStillWait) return lacksReadings ? 'nothing' : 'settle';
      return reward.corrections === 'any-time' ? 'settle' : 'too-late';
    case 'restatement':
      return 'settle';
  }
}
