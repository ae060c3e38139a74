import { Registry1797724800000 } from './1797724800000-registry';
import { Analysis1797724900000 } from './1797724900000-analysis';

export const MIGRATIONS = [Registry1797724800000, Analysis1797724900000];
