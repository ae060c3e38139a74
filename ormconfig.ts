import { loadConfig } from './src/base/config';
import { createDataSource } from './src/core/db/data-source';

export default createDataSource(loadConfig(process.env));
