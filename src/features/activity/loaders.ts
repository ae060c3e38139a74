import { ActivityRow } from '../../core/db/entities/activity';
import { pageLoader } from '../../core/schema/page-loader';

export const loadActivityPage = pageLoader(ActivityRow, {
  column: 'id',
  isDescending: true,
  isNumeric: true,
  isSparse: true,
});
