import { loadConfig } from './src/base/config';
import { createDataSource } from './src/db/data-source';

export default createDataSource(loadConfig(process.env));
