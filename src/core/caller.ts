import type { Principal } from './auth/principal';
import type { Registry } from './registry';

/** What a service needs to act for someone. */
export interface Caller extends Registry {
  principal: Principal;
}
