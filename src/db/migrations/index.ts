import { Registry1797724800000 } from './1797724800000-registry';

export const MIGRATIONS = [Registry1797724800000];
