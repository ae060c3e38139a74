import type { Principal } from './auth/principal';
import type { Registry } from './registry';

/** The registry together with the principal on whose behalf a service acts. */
export interface Caller extends Registry {
  principal: Principal;
}
