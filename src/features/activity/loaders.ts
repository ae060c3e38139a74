import { pageLoader } from '../../api/page-loader';
import { ActivityRow } from '../../db/entities/activity';

export const loadActivityPage = pageLoader(ActivityRow, { column: 'id', isDescending: true, isNumeric: true });
