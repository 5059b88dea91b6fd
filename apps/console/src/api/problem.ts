import type { components } from '../../generated/schema';

type Problem = components['responses']['Problem']['content']['application/problem+json'];

/** A refusal or a failure. The status is 0 where no answer came. */
export class ApiError extends Error {
  readonly faults: NonNullable<Problem['errors']>;

  constructor(
    readonly status: number,
    answer?: unknown,
  ) {
    // A proxy's error page is no problem document.
    const { detail = '', errors = [] } = (answer ?? {}) as Partial<Problem>;
    super(detail);
    this.faults = errors;
  }
}

export function hasStatus(error: unknown, status: number): boolean {
  return error instanceof ApiError && error.status === status;
}
