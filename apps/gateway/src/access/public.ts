import { Reflector } from '@nestjs/core';

export interface PublicOptions {
  readonly isRateLimited: boolean;
}

/** Opens a controller that is no part of the API to anyone. A route of the API says so itself, with `roles: 'anyone'`. */
export const Public = Reflector.createDecorator<PublicOptions>();
